// One wheel twice, side by side and seen from close up: as a mesh that was good to half a pixel
// when all of it was in view, and as exact surfaces.

#include "core/base/color.h"
#include "core/cad/cad_model.h"
#include "samples/cad_shapes.h"
#include "samples/samples.h"
#include "samples/shapes.h"

namespace lucida {
namespace {

constexpr double radius = 50;
constexpr Vec3 paint(0.24, 0.47, 0.66);
constexpr Vec3 steel(0.8, 0.82, 0.85);

DatasetPtr loadPair(const Progress& progress) {
    // Rivets on its rim give the eye something round to judge by.
    const Outline section{{10, -5, 1}, {radius, -5, 1.5}, {radius, 5, 1.5}, {44, 5, 1},
                          {42, 2, 2},  {20, 2, 2},        {18, 5, 1},       {10, 5, 1}};
    const Outline rivet{{0, -2}, {2, -2, 2}, {2, 2, 2}, {0, 2}};
    constexpr int rivets = 24;

    // Half a pixel, with both wheels across 1000 of them.
    constexpr double error = 0.5 * 4 * radius / 1000;
    const auto stepsOver = [](double angle, double around) {
        return int(std::ceil(angle / (2 * std::acos(1 - error / around))));
    };
    const auto meshed = [&](const Outline& outline, double widest, const Vec3& color) {
        std::vector<Vec2> points;
        for (const auto& [type, curve] : sidesOf(outline)) {
            const int steps =
                type == CurveType::Line
                    ? 1
                    : stepsOver(curve.range().width(), curve.length() / curve.range().width());
            for (int i = 0; i < steps; ++i)
                points.emplace_back(curve.pointAt(curve.range().at(double(i) / steps)));
        }
        if (outline[0].x > 0)
            points.push_back(points[0]);
        return solidOf(lathe(points, stepsOver(glm::radians(360.0), widest)), color, 0, 0.45);
    };

    std::vector<Piece> meshes{{"Wheel", meshed(section, radius, paint)}};
    CadShapes shapes{
        .root = {.color = Vec4(srgbToLinear(paint), 1), .children = {{.name = "Wheel", .body = 0}}},
        .bodies = {turned(section), turned(rivet)}};
    const DatasetPtr meshedRivet = meshed(rivet, 2, steel);
    for (int i = 0; i < rivets; ++i) {
        const Mat4 place =
            affine(Mat3(1), rotation({0, 0, 1}, 360.0 * i / rivets) * Vec3(47, 0, 6));
        meshes.push_back({"Rivet", meshedRivet, place, {{"mesh.crease-angle", "60"}}});
        shapes.root.children.push_back({.name = "Rivet",
                                        .placement = place,
                                        .body = 1,
                                        .color = Vec4(srgbToLinear(steel), 1)});
    }
    const std::shared_ptr<CadModel> exact = assemble(std::move(shapes), progress);
    for (Piece& piece : exact->pieces)
        piece.settings = {{"cad.edges", "false"}};

    const auto pair = std::make_shared<CadModel>(
        nullptr,
        std::vector<Piece>{
            {"Fixed mesh", assembly(meshes), affine(Mat3(1), {-radius, 0, 0})},
            {"Exact surfaces", exact, affine(Mat3(1), {radius, 0, 0}), {{"cad.edges", "false"}}}});
    pair->fields = exact->fields;
    pair->unit = "mm";
    pair->up = UpAxis();
    pair->firstView = {.eye = {0, -15, 22}, .target = {0, 0, 5.5}};
    return pair;
}

} // namespace

Sample meshAndExactSample() {
    return {"exact", "Mesh and exact",
            "Zoom in: a fixed mesh on the left, exact surfaces on the right", loadPair};
}

} // namespace lucida
