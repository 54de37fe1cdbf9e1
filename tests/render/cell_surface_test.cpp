// The surfaces of cells, against the values that their colours stand for.

#include "core/base/color.h"
#include "core/cells/cell_properties.h"
#include "core/scene/clip_plane.h"
#include "tests/support/cell_meshes.h"
#include "tests/support/matchers.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

const Box cube{Vec3(-1), Vec3(1)};

double linear(const Vec3& p) {
    return 0.5 + (p.x + 2 * p.y - 0.7 * p.z) / 8;
}

Scene greyScene(const DatasetPtr& data, std::vector<std::string> settings = {}) {
    settings.emplace_back("cells.shading=false");
    return sceneOf(data, TransferFunction{{{0, 1}}, {{0, Vec3(0)}, {1, Vec3(1)}}}, settings);
}

/// The most by which the grey of any pixel differs from the value for its ray, which is NaN for
/// none.
double errorFrom(const FrameRequest& request, const std::function<double(const Ray&)>& valueFor) {
    Gpu gpu;
    const LinearImage image = draw(gpu, request);
    double greatest = 0;
    for (int i = 0; i < request.size.x * request.size.y; ++i) {
        const double value = valueFor(rayOf(request, i % request.size.x, i / request.size.x));
        greatest = std::max(
            greatest, std::isnan(value) ? image.pixels[i].w
                                        : std::abs(linearToSrgb(Vec3(image.pixels[i])).x - value));
    }
    return greatest;
}

TEST(CellSurfaces, TheBoundaryAndItsCutsHaveTheColoursOfTheField) {
    FrameRequest request = requestFor(greyScene(CellModel::of({mixedBlock(3, linear)})), Int2(40));
    request.scene.add(makeClipPlane({0.1, 0, 0}, {1, -1, 0.5}));
    request.scene.add(makeClipPlane({0, 0, 0.5}, {0, 0, 1}));
    EXPECT_LT(errorFrom(request,
                        [&](const Ray& ray) {
                            Range span = ray.within({0, infinity}, cube);
                            for (const Cut& cut : request.scene.placed(firstNode).cuts)
                                span = ray.within(span, cut.plane);
                            return span.width() > 0 ? linear(ray.at(span.low)) : NAN;
                        }),
              0.003);
}

TEST(CellSurfaces, SlicesShowTheFieldInViewsOfBothKinds) {
    const auto inPlane = [](const Ray& ray) { return linear(ray.origin * Vec3(1, 0, 1)); };
    FrameRequest request = frontView(greyScene(CellModel::of({hexBlock(Int3(4), cube, linear)})));
    request.slice = true;
    EXPECT_LT(errorFrom(request, inPlane), 0.003);

    FrameRequest sheet = request;
    CellBlock flat;
    flat.fillGrid({4, 1, 4}, [](const Int3& at) { return (Vec3(at) / 1.5 - 1.0) * Vec3(1, 0, 1); });
    addPointField(flat, "f", linear);
    sheet.scene = greyScene(CellModel::of({flat}));
    EXPECT_LT(errorFrom(sheet, inPlane), 0.003);

    request.slice = false;
    apply(request.scene, {"cells.cuts=slice", "cells.opacity=0"});
    request.scene.add(makeClipPlane(Vec3(0), {0, 1, 0}));
    EXPECT_LT(errorFrom(request, inPlane), 0.003);
}

TEST(CellSurfaces, BandsAreFlatAndLinesLieBetweenThem) {
    const auto model = CellModel::of({hexBlock(
        Int3(3), cube, [](const Vec3& p) { return (p.x + 1) / 2; }, 0.2)});
    FrameRequest request = frontView(greyScene(model, {"cells.bands=4", "cells.band-lines=false"}));
    EXPECT_LT(
        errorFrom(request,
                  [](const Ray& ray) { return (std::floor(2 * (ray.origin.x + 1)) + 0.5) / 4; }),
        0.003);

    Gpu gpu;
    const LinearImage plain = draw(gpu, request);
    apply(request.scene, {"cells.band-lines=true"});
    const LinearImage lined = draw(gpu, request);
    for (int x = 0; x < 32; ++x)
        EXPECT_EQ(lined.at(x, 11).x < 0.9 * plain.at(x, 11).x, (x + 1) % 8 < 2 && x > 0 && x < 31)
            << x;
}

TEST(CellSurfaces, ValuesOfCellsAreFlatUnlessTheyAreAveraged) {
    CellBlock block = hexBlock({2, 1, 1}, cube, linear);
    block.arrays = {{"f", true, 1, {0.2F, 0.8F}}};
    FrameRequest request = frontView(greyScene(CellModel::of({block})));
    EXPECT_LT(errorFrom(request, [](const Ray& ray) { return ray.origin.x < 0 ? 0.2 : 0.8; }),
              0.003);
    apply(request.scene, {"cells.smooth=true"});
    EXPECT_LT(errorFrom(request, [](const Ray& ray) { return 0.5 + 0.3 * ray.origin.x; }), 0.003);
}

TEST(CellSurfaces, ElementEdgesAreThoseOfTheCellsAndNotOfTheirTriangles) {
    Gpu gpu;
    FrameRequest request = frontView(
        greyScene(CellModel::of({hexBlock({2, 1, 1}, cube, [](const Vec3&) { return 1; })}),
                  {"cells.edges=true"}),
        Int2(33));
    const LinearImage image = draw(gpu, request);
    for (int y = 2; y < 31; ++y)
        for (int x = 2; x < 31; ++x)
            ASSERT_EQ(image.at(x, y).x < 0.5, x == 16) << x << " " << y;
}

TEST(CellSurfaces, AStepOfASeriesIsDrawnAsItWouldBeAlone) {
    const auto stepOf = [](std::size_t step, const Progress& = {}) -> CellBlocks {
        return {hexBlock(Int3(2 + step / 6), {Vec3(-1), {1, 1, 0.1 * double(step)}},
                         [&](const Vec3& p) { return linear(p) * double(step) / 12; })};
    };
    Gpu gpu;
    for (const char* style : {"cells.style=surface", "cells.style=volume"}) {
        const std::vector<std::string> settings{style, "cells.unit-distance=1"};
        const TransferFunction function{{{0, 0.3}, {1, 0.9}}};
        FrameRequest played = requestFor(
            sceneOf(CellModel::open({stepOf, std::vector<double>(12)}), function, settings));
        for (const std::size_t step : {0, 1, 2, 9, 10, 3}) {
            apply(played.scene, {"scene.time=" + std::to_string(step)});
            FrameRequest alone = played;
            alone.scene = sceneOf(CellModel::of(stepOf(step)), function, settings);
            EXPECT_LT(Difference(draw(gpu, played), draw(gpu, alone)).mean, 1e-4) << style << step;
        }
    }
}

} // namespace

} // namespace lucida::test
