// Both ways of drawing a volume of cells, against integrals and against a ray caster on the CPU.

#include "core/base/color.h"
#include "core/cells/cell_properties.h"
#include "core/scene/clip_plane.h"
#include "render/cells/error_view.h"
#include "render/frame/frame.h"
#include "samples/samples.h"
#include "tests/support/cell_meshes.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

const Box cube{Vec3(-1), Vec3(1)};

double linear(const Vec3& p) {
    return 0.5 + (p.x + 2 * p.y - 0.7 * p.z) / 8;
}

/// With a peak that is far narrower than a cell, and a step.
const TransferFunction ragged{
    {{0.1, 0}, {0.3, 0.5}, {0.48, 0.1}, {0.5, 0.99}, {0.52, 0.1}, {0.7, 0.3}, {0.7, 0.7}, {1, 0.2}},
    {{0, {0, 0.2, 1}}, {0.45, {0, 1, 0.3}}, {0.5, {1, 1, 1}}, {0.55, {1, 0.1, 0}}, {1, {1, 1, 0}}}};
const TransferFunction mist{{{0, 0.4}}, {{0, Vec3(1)}}};
constexpr double tolerance = 0.005;

class CellVolumes : public testing::TestWithParam<std::string> {
protected:
    Scene volumeOf(const CellBlocks& blocks, const TransferFunction& function = ragged,
                   const std::vector<std::string>& settings = {}) const {
        Scene scene = sceneOf(CellModel::of(blocks), {"cells.style=volume", "cells.unit-distance=1",
                                                      "cells.method=" + GetParam()});
        scene.set(firstNode, cells_property::transfer, function);
        apply(scene, settings);
        return scene;
    }

    /// Through boxes that do not overlap, within `span`.
    static Vec4 through(const Ray& ray, std::vector<Box> boxes, Range span = {0, infinity},
                        const TransferFunction& function = ragged) {
        std::ranges::sort(boxes, {}, [&](const Box& box) { return ray.within(span, box).low; });
        Vec4 light(0);
        for (const Box& box : boxes)
            light = over(light, lightAlong(function, 1, ray.within(span, box),
                                           [&](double t) { return linear(ray.at(t)); }));
        return light;
    }

    /// The greatest difference, other than where the truth itself leaps within a hundredth of a
    /// pixel.
    double errorFrom(const FrameRequest& request, const std::function<Vec4(const Ray&)>& truth) {
        const LinearImage image = draw(gpu, request);
        const auto apart = [](const Vec4& a, const Vec4& b) {
            const Vec4 gap = glm::abs(a - b);
            return std::max({gap.x, gap.y, gap.z, gap.w});
        };
        double greatest = 0;
        for (int i = 0; i < request.size.x * request.size.y; ++i) {
            const int x = i % request.size.x;
            const int y = i / request.size.x;
            double error = apart(image.at(x, y), truth(rayOf(request, x, y)));
            for (int turn = 0; turn < 16 && error > tolerance; ++turn) {
                const Vec2 place = Vec2(x + 0.5, request.size.y - y - 0.5) -
                                   Vec2(request.size) / 2.0 +
                                   (turn < 8 ? 0.003 : 0.01) *
                                       Vec2(std::cos(turn * 0.785), std::sin(turn * 0.785));
                error = std::min(
                    error, apart(image.at(x, y),
                                 truth(request.camera.rayThrough(place / double(request.size.y)))));
            }
            greatest = error <= greatest ? greatest : error; // NaN gets through.
        }
        EXPECT_GT(coverage(image), 0.02);
        return greatest;
    }

    Gpu gpu;
    Random random;
};

INSTANTIATE_TEST_SUITE_P(By, CellVolumes, testing::Values("raycast", "project"),
                         [](const auto& info) { return info.param; });

TEST_P(CellVolumes, MatchTheIntegralOfALinearFieldInAnyCells) {
    for (const CellBlock& block :
         {hexBlock(Int3(1), cube, linear), hexBlock(Int3(7), cube, linear, 0.2),
          mixedBlock(3, linear), mixedBlock(2, linear, true)})
        for (const bool parallel : {false, true}) {
            FrameRequest request = requestFor(volumeOf({block}), Int2(24));
            request.camera.lookFrom(random.vector());
            request.camera.setParallel(parallel);
            EXPECT_LT(errorFrom(request, [](const Ray& ray) { return through(ray, {cube}); }),
                      tolerance);
        }
}

TEST_P(CellVolumes, HaveNoHolesOrLinesWhereRaysGrazeFacesEdgesAndCorners) {
    // The middles of pixels fall on the grid's planes. The second mesh has a seam on one of them.
    for (const CellBlocks& blocks :
         {CellBlocks{hexBlock(Int3(8), cube, linear)},
          CellBlocks{hexBlock({4, 8, 8}, {Vec3(-1), {0, 1, 1}}, linear),
                     hexBlock({3, 5, 4}, {{0, -1, -1}, Vec3(1)}, linear)}})
        for (const Vec3& from : {Vec3(0, -1, 0), Vec3(1, 0, 0), Vec3(1, 1, 0), Vec3(1, 1, 1),
                                 Vec3(1e-5, 1, 2e-5), Vec3(0.002, -1, 0)})
            for (const bool parallel : {true, false}) {
                FrameRequest request = requestFor(volumeOf(blocks, mist), Int2(49));
                request.camera = {8.0 * from,
                                  Vec3(0),
                                  {0, 0, 1},
                                  20,
                                  parallel ? std::optional(49.0 / 16) : std::nullopt};
                EXPECT_LT(
                    errorFrom(request,
                              [](const Ray& ray) {
                                  return Vec4(
                                      1 - std::pow(0.6,
                                                   std::max(ray.within({0, infinity}, cube).width(),
                                                            0.0)));
                              }),
                    tolerance)
                    << from.x << " " << from.y << " " << parallel << " " << blocks.size();
            }
}

TEST_P(CellVolumes, ComeBackIntoConcaveAndDividedMeshesInOrder) {
    const std::vector<Box> comb{{Vec3(-1), {-0.6, 1, 1}},
                                {{-0.2, -1, -1}, {0.2, 1, 1}},
                                {{0.6, -1, -1}, Vec3(1)},
                                {{-0.6, -1, -1}, {-0.2, 1, -0.6}}};
    CellBlock carved = hexBlock(Int3(5), cube, linear);
    carve(carved, [&](const Vec3& p) {
        return std::ranges::none_of(
            comb, [&](const Box& box) { return glm::clamp(p, box.low, box.high) == p; });
    });
    CellBlocks many; // More than the frame can take as media of their own.
    for (const Box& box : comb)
        for (const Box& half :
             {Box{box.low, {box.high.x, 0, box.high.z}}, Box{{box.low.x, 0, box.low.z}, box.high}})
            many.push_back(hexBlock({1, 2, 3}, half, linear));
    for (int view = 0; view < 6; ++view) {
        FrameRequest request = requestFor(volumeOf(view % 2 ? many : CellBlocks{carved}), Int2(24));
        request.camera.lookFrom(random.vector() + Vec3(view < 3 ? 1 : -1, 0, 0));
        EXPECT_LT(errorFrom(request, [&](const Ray& ray) { return through(ray, comb); }), tolerance)
            << view;
    }
}

TEST_P(CellVolumes, AreSeenFromWithinAndAreCutAndThresholded) {
    FrameRequest request = requestFor(volumeOf({hexBlock(Int3(5), cube, linear, 0.2)}), Int2(24));
    const Camera outside =
        std::exchange(request.camera, {{0.3, -0.4, 0.1}, {0, 1, 0.4}, {0, 0, 1}, 90});
    EXPECT_LT(errorFrom(request, [](const Ray& ray) { return through(ray, {cube}); }), tolerance);

    request.camera = outside;
    request.scene.add(makeClipPlane({0.1, 0, 0}, {1, -1, 0.5}));
    const Vec4 plane = request.scene.placed(firstNode).cuts.at(0).plane;
    EXPECT_LT(errorFrom(request,
                        [&](const Ray& ray) {
                            return through(ray, {cube}, ray.within({0, infinity}, plane));
                        }),
              tolerance);

    CellBlock block = hexBlock(Int3(4), cube, linear);
    addPointField(block, "z", [](const Vec3& p) { return p.z; });
    request.scene = volumeOf({block}, ragged, {"cells.threshold=z", "cells.threshold-high=0.2"});
    EXPECT_LT(errorFrom(request,
                        [](const Ray& ray) {
                            return through(ray, {{Vec3(-1), {1, 1, 0}}});
                        }),
              tolerance);
}

TEST_P(CellVolumes, InterleaveWithTranslucentAndOpaqueSurfaces) {
    const std::vector<Pane> panes{
        {.centre = {0, -1.5, 0}, .color = {1, 0, 1}, .opacity = 0.2},
        {.centre = {0, -0.2, 0}, .across = {9, 4, 0}, .color = {1, 0, 0}, .opacity = 0.5},
        {.centre = {0, -0.1, 0}, .along = {0, -3, 9}, .color = {0, 0, 1}, .opacity = 0.4},
        {.centre = {0, 0.8, 0}, .across = {9, -5, 0}, .color = {0, 1, 0}}};
    Scene scene = volumeOf({mixedBlock(3, linear)});
    addTo(scene, meshOf(panes));
    FrameRequest request = requestFor(scene, Int2(24));
    request.camera = {{0.5, -7, 0.4}, Vec3(0)};
    EXPECT_LT(
        errorFrom(request,
                  [&](const Ray& ray) {
                      std::vector<Pane> sorted = panes;
                      std::ranges::sort(sorted, {},
                                        [&](const Pane& pane) { return pane.distanceAlong(ray); });
                      Vec4 light(0);
                      double from = 0;
                      for (const Pane& pane : sorted) {
                          light = over(light, through(ray, {cube},
                                                      {std::exchange(from, pane.distanceAlong(ray)),
                                                       pane.distanceAlong(ray)}));
                          light = over(light, pane.opacity * Vec4(pane.color, 1));
                      }
                      return light;
                  }),
        tolerance);
}

TEST_P(CellVolumes, HoldTheirIsosurfacesAtTheRightDepths) {
    const FrameRequest request =
        requestFor(volumeOf({hexBlock(Int3(4), cube, linear, 0.2)}, ragged,
                            {"cells.isovalues=0.35,0.6,7", "cells.isosurface-opacity=0.4",
                             "cells.shading=false"}),
                   Int2(24));
    EXPECT_LT(
        errorFrom(
            request,
            [&](const Ray& ray) {
                Range rest = ray.within({0, infinity}, cube);
                const double rate = linear(ray.at(1)) - linear(ray.origin);
                Vec4 light(0);
                for (const double level : rate > 0 ? std::array{0.35, 0.6} : std::array{0.6, 0.35})
                    if (const double t = (level - linear(ray.origin)) / rate; rest.contains(t)) {
                        light = over(light, through(ray, {cube}, {std::exchange(rest.low, t), t}));
                        light = over(light, 0.4 * Vec4(srgbToLinear(ragged.colorAt(level)), 1));
                    }
                return over(light, through(ray, {cube}, rest));
            }),
        tolerance);
}

TEST_P(CellVolumes, AddTheirLightToAVolumeThatTheyOverlap) {
    const TransferFunction red{{{0, 0.5}}, {{0, {1, 0, 0}}}};
    Scene scene = volumeOf({hexBlock(Int3(3), cube, linear, 0.2)}, red);
    const Box scan{{-2, 0, -2}, Vec3(2)};
    const NodeId other = addTo(scene, test::volumeOf(Int3(9), scan, SampleType::Float32, linear),
                               {"volume.shading=false", "volume.unit-distance=1"});
    scene.set(other, *scene.find(other)->kind->transfer,
              TransferFunction{{{0, 0.75}}, {{0, {0, 0, 1}}}});
    FrameRequest request = frontView(scene, Int2(8));
    request.camera.parallelHeight = 1.8;
    const Vec4 expected =
        over(over({0.5, 0, 0, 0.5}, 0.875 * Vec4(1.0 / 3, 0, 2.0 / 3, 1)), {0, 0, 0.75, 0.75});
    EXPECT_LT(errorFrom(request, [&](const Ray&) { return expected; }), tolerance);
}

TEST_P(CellVolumes, KeepValuesOfCellsFlatAndLeaveOutNan) {
    CellBlock block = hexBlock({1, 4, 1}, cube, linear);
    block.arrays = {{"f", true, 1, {0.2F, NAN, 0.5F, 0.9F}}};
    FrameRequest request = frontView(volumeOf({block}), Int2(8));
    request.camera.parallelHeight = 1.8;
    Vec4 expected(0);
    for (const double value : {0.2, 0.5, 0.9})
        expected = over(expected, lightAlong(ragged, 1, {0, 0.5}, [&](double) { return value; }));
    EXPECT_LT(errorFrom(request, [&](const Ray&) { return expected; }), tolerance);
}

TEST_P(CellVolumes, DrawInvertedFlatAndRepeatedCellsAsIfTheyWereSound) {
    CellBlock block = hexBlock(Int3(3), cube, linear);
    for (std::size_t cell = 0; cell < 27; cell += 4) {
        const auto first = block.cells.nodes.begin() + std::ptrdiff_t(8 * cell);
        std::swap_ranges(first, first + 4, first + 4);
        const std::vector<std::int64_t> nodes(first + 8, first + 16);
        block.cells.add(CellType::Hexahedron, nodes);
        block.cells.add(CellType::Tetrahedron, std::span(nodes).first(4));
    }
    EXPECT_EQ(CellModel::of({block})->warnings.size(), 3U);
    EXPECT_LT(errorFrom(requestFor(volumeOf({block}), Int2(32)),
                        [](const Ray& ray) { return through(ray, {cube}); }),
              tolerance);
}

TEST_P(CellVolumes, FollowARayThroughThirtyThousandTetrahedra) {
    FrameRequest request =
        frontView(volumeOf({hexBlock({1, 10000, 1}, cube, linear)}, mist), Int2(4));
    request.camera.parallelHeight = 1.7;
    EXPECT_LT(errorFrom(request, [](const Ray&) { return Vec4(1 - 0.36); }), tolerance);
}

TEST_P(CellVolumes, ShowWhatEachIntegrationModelGetsWrong) {
    const auto errorOf = [&](const TransferFunction& function, const std::string& model) {
        Frame frame(gpu);
        frame.draw(requestFor(volumeOf({hexBlock(Int3(2), cube, linear)}, function,
                                       {"cells.difference=true", "cells.integration=" + model}),
                              Int2(48)));
        EXPECT_THAT(frame.notices(), ElementsAre(HasSubstr("from the exact picture")));
        EXPECT_GT(frame.tallies().at("comparedPixels"), 300U);
        return frame.tallies().at("greatestDifference");
    };
    const std::size_t rounding = GetParam() == "project" ? 3 : 1; // In the dark, at the outline.
    EXPECT_LE(errorOf(ragged, "exact"), rounding);
    EXPECT_GT(errorOf(ragged, "partial"), 20U); // It misses the peak.
    const TransferFunction even{{{0, 0.9}}, {{0, {0.5, 0.5, 1}}, {1, {1, 1, 0.5}}}};
    EXPECT_LE(errorOf(even, "partial"), rounding);
    EXPECT_GT(errorOf(even, "average"), rounding);
    EXPECT_GT(errorOf(even, "polynomial"), errorOf(even, "average"));
    EXPECT_LE(errorOf({{{0, 0.02}}, even.colors}, "polynomial"), rounding);
}

TEST_P(CellVolumes, MatchARayCasterOnTheCpuOnTheBluntFinAndThePost) {
    SKIP_WITHOUT_REAL_DATA();
    for (const char* file :
         {"unstructured/plot3d_bluntfin/bluntfinxyz.bin", "unstructured/plot3d_post/postxyz.bin"}) {
        const Scene scene = sceneOf(loadSampleOrFile({realData(file)}),
                                    {"cells.style=volume", "cells.method=" + GetParam()});
        for (const Vec3& from : {Vec3(0.5, -1, 0.4), Vec3(0, 0, 1), Vec3(-1, 0, 0)}) {
            FrameRequest request = requestFor(scene, {128, 96});
            request.camera.lookFrom(from, from.z == 1 ? Vec3(0, 1, 0) : Vec3(0, 0, 1));
            request.camera.setParallel(from.x != 0.5);
            const LinearImage image = draw(gpu, request);
            // Boundary layers are a hundredth of a pixel thick here, so it matters that lines are
            // nudged, and that projected corners are rounded.
            if (GetParam() == "raycast")
                request.camera.shift = Vec2(0.00271828, 0.00161803) / 96.0;
            const Difference difference(image, referenceVolume(request));
            EXPECT_LT(difference.mean, 2e-4) << file << from.x;
            EXPECT_LT(difference.greatest, (GetParam() == "raycast" ? 1.0 : 5.0) / 255)
                << file << from.x;
        }
    }
}

TEST(CellMethods, EmptyCellsAreSkippedAndAutoTakesTheCheaper) {
    Gpu gpu;
    Frame frame(gpu);
    const auto talliesFor = [&](int side, const TransferFunction& function, const char* method) {
        Scene scene = sceneOf(CellModel::of({hexBlock(Int3(side), cube, linear)}),
                              {"cells.style=volume", method});
        scene.set(firstNode, cells_property::transfer, function);
        frame.draw(requestFor(scene, Int2(256)));
        return frame.tallies();
    };
    const TransferFunction corner{{{0.9, 0}, {1, 1}}};
    EXPECT_EQ(talliesFor(10, {{{0, 0}}}, "cells.method=project")["projectedTetrahedra"], 0U);
    EXPECT_THAT(talliesFor(10, corner, "cells.method=auto")["projectedTetrahedra"],
                AllOf(testing::Gt(0U), testing::Lt(100U)));
    Tallies dense = talliesFor(24, mist, "cells.method=auto");
    EXPECT_EQ(dense["walkedTetrahedra"], 5U * 24 * 24 * 24);
    EXPECT_LT(dense["cellBytes"], 48 * dense["walkedTetrahedra"]);
}

TEST(CellMethods, ARegularVolumeIsProjectedWholeOrCropped) {
    Gpu gpu;
    Scene scene = sceneOf(volumeOf({6, 9, 5}, cube, SampleType::Float32, linear), ragged,
                          {"volume.method=project", "volume.unit-distance=1"});
    for (const Box& box : {cube, Box{{-0.5, -1, -1}, {1, 0.2, 1}}}) {
        const FrameRequest request = requestFor(scene, Int2(24));
        const LinearImage truth = traced(request, [&](const Ray& ray) {
            return lightAlong(ragged, 1, ray.within({0, infinity}, box),
                              [&](double t) { return linear(ray.at(t)); });
        });
        EXPECT_LT(Difference(draw(gpu, request), truth).greatest, tolerance);
        apply(scene, {"crop.enabled=true", "crop.low=0.25,0,0", "crop.high=1,0.6,1"});
    }
}

TEST(CellMethods, TheErrorIsCountedInLevels) {
    PictureError error;
    const auto grey = [](double level) { return glm::vec4(srgbToLinear(Vec3(level / 255)), 1); };
    EXPECT_EQ(error.add(glm::vec4(0), glm::vec4(0)), -1);
    EXPECT_EQ(error.add(grey(80), grey(80)), 0);
    EXPECT_THAT(error.text(), HasSubstr("No pixel"));
    EXPECT_EQ(error.add(grey(80), grey(83)), 3);
    EXPECT_THAT(error.text(), AllOf(HasSubstr("50% of pixels"), HasSubstr("3 at most")));
}

} // namespace

} // namespace lucida::test
