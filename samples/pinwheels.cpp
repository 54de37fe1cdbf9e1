// Pinwheels that spin at different speeds in a garden, for a shutter to freeze or to blur.

#include "core/base/color.h"
#include "core/optics/camera_node.h"
#include "samples/samples.h"
#include "samples/shapes.h"

#include <cmath>
#include <numbers>
#include <string>

namespace lucida {
namespace {

/// A petal along z that is twisted about its length. The wind blows along y.
Geometry vane() {
    constexpr std::uint32_t along = 20;
    constexpr std::uint32_t across = 6;
    Geometry geometry;
    for (std::uint32_t i = 0; i <= along; ++i)
        for (std::uint32_t j = 0; j <= across; ++j) {
            const double out = std::sin(std::numbers::pi / 2 * i / along);
            const double side =
                (2.0 * j / across - 1) * (2 + 62 * out * std::sqrt(1 - std::pow(out, 4)));
            geometry.positions.emplace_back(side * 0.9 + 26 * out * out,
                                            side * 0.3 - side * side / 260, 8 + 132 * out);
            if (const std::uint32_t corner = i * (across + 1) + j; i < along && j < across)
                geometry.triangles.insert(geometry.triangles.end(),
                                          {{corner, corner + 1, corner + across + 2},
                                           {corner, corner + across + 2, corner + across + 1}});
        }
    return geometry;
}

DatasetPtr wheel(const std::vector<Vec3>& colors) {
    std::vector<DatasetPtr> vanes;
    vanes.reserve(colors.size());
    for (const Vec3& color : colors)
        vanes.emplace_back(solidOf(vane(), color, 0, 0.75));
    std::vector<Piece> pieces{
        {"Hub", solidOf(sphere(15, 24), {0.95, 0.93, 0.86}, 0, 0.6), affine(Mat3(1), {0, -6, 0})}};
    for (std::size_t i = 0; i < 8; ++i)
        pieces.push_back(
            {"Vane", vanes[i % vanes.size()], Mat4(rotation({0, 1, 0}, 45.0 * double(i)))});
    return assembly(std::move(pieces));
}

DatasetPtr garden() {
    const DatasetPtr picket =
        solidOf(prism({{42, -400}, {42, 350}, {0, 400}, {-42, 350}, {-42, -400}}, 18),
                {0.86, 0.85, 0.8}, 0, 0.8);
    const DatasetPtr rail = solidOf(cuboid({5600, 30, 70}), {0.8, 0.79, 0.74}, 0, 0.8);
    std::vector<Piece> pieces{{"Lawn", solidOf(cuboid({7000, 9000, 20}), {0.3, 0.44, 0.17}, 0, 0.9),
                               affine(Mat3(1), {0, 2000, -10})}};
    for (int i = -18; i <= 18; ++i)
        pieces.push_back({"Picket", picket, affine(rotation({1, 0, 0}, 90), {150 * i, 4200, 400})});
    for (const double height : {200, 600})
        pieces.push_back({"Rail", rail, affine(Mat3(1), {0, 4225, height})});
    const std::array bushes{solidOf(sphere(1, 48), {0.2, 0.36, 0.15}, 0, 0.9),
                            solidOf(sphere(1, 48), {0.3, 0.45, 0.16}, 0, 0.9)};
    for (int i = -9; i <= 9; ++i)
        pieces.push_back(
            {"Bush", bushes[(i + 9) % 2],
             affine(Mat3(430 + 90 * std::sin(i * 2.1)),
                    {310 * i, 5200 + 250 * std::sin(i * 4.3), 520 + 200 * std::sin(i * 1.3)})});
    return assembly(std::move(pieces));
}

DatasetPtr loadPinwheels(const Progress& /*progress*/) {
    constexpr Vec3 red(0.86, 0.16, 0.14);
    constexpr Vec3 yellow(0.96, 0.76, 0.14);
    constexpr Vec3 blue(0.14, 0.42, 0.82);
    constexpr Vec3 white(0.92, 0.92, 0.9);
    std::vector<Piece> pieces{{"Garden", garden()}};
    const auto plant = [&](const std::string& name, const std::vector<Vec3>& colors,
                           const Vec3& place, double degrees, int rpm) {
        const Mat3 turn = rotation({0, 0, 1}, degrees);
        pieces.push_back({name,
                          wheel(colors),
                          affine(turn, place),
                          {{"motion.spin", "0," + std::to_string(rpm) + ",0"}}});
        pieces.push_back({"Stick",
                          solidOf(lathe({{0, -place.z}, {5, -place.z}, {5, 10}, {0, 12}}, 16),
                                  {0.76, 0.62, 0.42}, 0, 0.7),
                          affine(turn, place + turn[1] * 24.0)});
    };
    plant("Fast wheel", {red, yellow, blue, {0.2, 0.64, 0.3}}, {0, 0, 640}, -14, 150);
    plant("Slow wheel", {blue, white}, {-325, 90, 560}, 12, 15);
    plant("Far wheel", {red, white}, {400, 750, 560}, -20, -60);

    const auto scene = assembly(std::move(pieces));
    scene->unit = "mm";
    scene->up = UpAxis();
    scene->firstView = {.eye = {3300, -4200, 2400}, .target = {0, 0, 400}};
    scene->sceneSettings = {{"environment.kind", "sky"},
                            {"environment.illuminance", "8000"},
                            {"light.white-level", "8000"},
                            {"shadow.resolution", "2048"}};
    scene->fixtures = {{&cameraKind(),
                        "Camera",
                        {{"camera.model", "slr"},
                         {"camera.focal-length", "85"},
                         {"camera.mode", "shutter"},
                         {"camera.shutter", "1/80"},
                         {"camera.iso", "50"},
                         {"camera.autofocus", "true"},
                         {"camera.compensation", "0.666667"},
                         {"camera.position", "0,-2300,660"},
                         {"camera.target", "0,0,640"}}}};
    return scene;
}

} // namespace

Sample pinwheelsSample() {
    return {"pinwheels", "Pinwheels", "Wheels in the wind, for the shutter to freeze or to blur",
            loadPinwheels};
}

} // namespace lucida
