// Fruit and pottery on a table, before a string of small lights that blur into the shape of the
// aperture.

#include "core/base/color.h"
#include "core/light/light_node.h"
#include "core/optics/camera_node.h"
#include "samples/samples.h"
#include "samples/shapes.h"

#include <cmath>
#include <numbers>

namespace lucida {
namespace {

/// Cuts the corners of a line a few times, which leaves a quadratic B-spline with the same ends (G.
/// Chaikin, 1974).
std::vector<Vec2> smoothed(std::vector<Vec2> line, int rounds = 2) {
    for (int round = 0; round < rounds; ++round) {
        std::vector<Vec2> cut{line.front()};
        for (std::size_t i = 1; i < line.size(); ++i)
            cut.insert(cut.end(), {glm::mix(line[i - 1], line[i], 0.25),
                                   glm::mix(line[i - 1], line[i], 0.75)});
        cut.push_back(line.back());
        line = cut;
    }
    return line;
}

/// Its colour goes from one side to the other, in streaks that run from the stalk.
DatasetPtr fruit(const std::vector<Vec2>& outline, const Vec3& ripe, const Vec3& pale,
                 double roughness) {
    Geometry geometry = lathe(smoothed(outline), 48);
    for (const glm::vec3& point : geometry.positions) {
        const double around = std::atan2(point.y, point.x);
        const double share = 0.42 + 0.5 * std::sin(around + point.z / 30) +
                             0.07 * std::sin(11 * around) +
                             0.05 * std::sin(17 * around + point.z / 14);
        geometry.colors.emplace_back(
            srgbToLinear(glm::mix(ripe, pale, glm::smoothstep(0.3, 1.1, share))), 1);
    }
    const double top = outline.back().y;
    return std::make_shared<Mesh>(
        std::move(geometry), std::vector{Material{.stated = true, .roughness = roughness}},
        std::vector<Piece>{{"Stalk",
                            solidOf(lathe({{0, -3}, {1.3, -3}, {1.2, 12}, {2, 20}, {0, 20}}, 10),
                                    {0.3, 0.2, 0.1}, 0, 0.8),
                            affine(rotation({0, 1, 0}, 14), {0, 0, top})}});
}

DatasetPtr glowing(Geometry geometry, const Vec3& emission) {
    return std::make_shared<Mesh>(
        std::move(geometry),
        std::vector{Material{.stated = true, .color = Vec3(0), .emission = emission}});
}

Mat4 standing(const Vec3& place, double degrees = 0) {
    return affine(rotation({0, 0, 1}, degrees), place);
}

DatasetPtr table() {
    std::vector<Piece> planks;
    for (int i = -5; i <= 5; ++i)
        planks.push_back({"Plank",
                          solidOf(cuboid({107, 1100, 30}),
                                  Vec3(0.5, 0.35, 0.22) * (1 + 0.07 * std::sin(i * 2.4)), 0, 0.55),
                          affine(Mat3(1), {110 * i + 30, 0, -15})});
    planks.push_back({"Frame", solidOf(cuboid({1180, 1060, 60}), {0.16, 0.1, 0.06}, 0, 0.8),
                      affine(Mat3(1), {30, 0, -36})});
    return assembly(planks);
}

DatasetPtr lights() {
    const std::array bulbs{
        glowing(sphere(4.5, 12), {30, 17, 5}), glowing(sphere(4.5, 12), {26, 20, 11}),
        glowing(sphere(4.5, 12), {24, 7, 3}), glowing(sphere(4.5, 12), {6, 14, 22})};
    std::vector<Piece> pieces;
    for (int string = 0; string < 3; ++string)
        for (int i = -8; i <= 8; ++i) {
            const double x = 112 * i + 67 * string + 18 * std::sin(i * 7.1 + string);
            const double sag = 110 * std::abs(std::sin((x + 420 * string) / 330));
            pieces.push_back({"Bulb",
                              bulbs[std::array{0, 1, 0, 2, 0, 1, 3}[(i + 8 + 3 * string) % 7]],
                              affine(Mat3(1), {x, 1250 + 260 * string,
                                               305 - 70 * string - sag + 16 * std::sin(i * 3.7)})});
        }
    return assembly(pieces);
}

DatasetPtr candle() {
    const Geometry stick = lathe(smoothed({{0, 0},
                                           {44, 0},
                                           {44, 5},
                                           {40, 8},
                                           {12, 14},
                                           {7, 26},
                                           {15, 36},
                                           {6, 46},
                                           {7, 66},
                                           {17, 74},
                                           {15, 90},
                                           {19, 94},
                                           {0, 94}}),
                                 48);
    return assembly(
        {{"Candlestick", solidOf(stick, {0.93, 0.74, 0.38}, 0.85, 0.36)},
         {"Wax", solidOf(lathe({{0, 92}, {10, 92}, {10, 150}, {8, 153}, {0, 151}}, 32),
                         {0.93, 0.89, 0.78}, 0, 0.6)},
         {"Flame", glowing(lathe(smoothed({{0, 154}, {5, 158}, {4, 168}, {0, 184}}), 16),
                           {2.4, 1.3, 0.35})}});
}

DatasetPtr loadStillLife(const Progress& /*progress*/) {
    const DatasetPtr apple =
        fruit({{0, 6}, {16, -2}, {34, 14}, {42, 44}, {32, 72}, {12, 73}, {0, 62}}, {0.7, 0.1, 0.08},
              {0.85, 0.66, 0.2}, 0.35);
    const DatasetPtr pear =
        fruit({{0, 3}, {20, -2}, {38, 16}, {36, 46}, {20, 66}, {16, 92}, {8, 102}, {0, 100}},
              {0.6, 0.66, 0.16}, {0.8, 0.56, 0.18}, 0.5);
    const Geometry vase = lathe(smoothed({{0, 0},
                                          {40, 0},
                                          {44, 6},
                                          {74, 70},
                                          {66, 130},
                                          {24, 166},
                                          {22, 196},
                                          {36, 212},
                                          {31, 213},
                                          {17, 196},
                                          {0, 170}}),
                                64);
    const Geometry glass = lathe(smoothed({{0, 0},
                                           {32, 0},
                                           {32, 2},
                                           {4, 6},
                                           {3, 30},
                                           {4, 56},
                                           {36, 76},
                                           {38, 108},
                                           {30, 140},
                                           {29, 140},
                                           {36, 108},
                                           {34, 77},
                                           {0, 60}}),
                                 48);
    const DatasetPtr cherry = solidOf(sphere(11, 24), {0.5, 0.04, 0.09}, 0, 0.28);
    std::vector<Piece> pieces{
        {"Table", table()},
        {"Wall", solidOf(cuboid({3600, 20, 1800}), {0.2, 0.24, 0.29}, 0, 0.9),
         affine(Mat3(1), {0, 2000, 100})},
        {"Lights", lights()},
        {"Apple", apple, standing({-22, -40, 0}, 20)},
        {"Apple", apple, standing({135, 330, 0}, 140)},
        {"Pear", pear, standing({62, -5, 0}, 70)},
        {"Vase", solidOf(vase, {0.2, 0.42, 0.56}, 0, 0.3), standing({-105, 130, 0})},
        {"Candle", candle(), standing({178, 75, 0})},
        {"Glass",
         solidOf(glass, {0.8, 0.88, 0.9}, 0, 0.15),
         standing({-172, -20, 0}),
         {{"mesh.opacity", "0.4"}, {"opacity.ghost", "0.97"}}}};
    for (const Vec2& place : {Vec2(40, -75), Vec2(112, -55), Vec2(-85, -130), Vec2(128, -190),
                              Vec2(104, -205), Vec2(-118, -215)})
        pieces.push_back({"Cherry", cherry, standing({place, 11})});

    const auto scene = assembly(std::move(pieces));
    scene->unit = "mm";
    scene->up = UpAxis();
    scene->firstView = {.eye = {2300, -2400, 1500}, .target = {0, 0, 0}};
    scene->sceneSettings = {{"environment.illuminance", "170"},
                            {"light.white-level", "500"},
                            {"shadow.occlusion-reach", "0.06"}};
    scene->fixtures = {{&lightKind(),
                        "Window",
                        {{"lamp.type", "spot"},
                         {"lamp.position", "-750,-520,700"},
                         {"lamp.target", "0,20,40"},
                         {"lamp.intensity", "560"},
                         {"lamp.color", "1,0.96,0.9"},
                         {"lamp.cone", "50"},
                         {"lamp.blend", "0.8"},
                         {"lamp.radius", "60"}}},
                       {&cameraKind(),
                        "Camera",
                        {{"camera.model", "slr"},
                         {"camera.focal-length", "85"},
                         {"camera.f-number", "2.8"},
                         {"camera.iso", "200"},
                         {"camera.autofocus", "true"},
                         {"camera.focus-x", "-0.06"},
                         {"camera.focus-y", "-0.16"},
                         {"camera.blades", "7"},
                         {"camera.compensation", "-0.666667"},
                         {"camera.position", "0,-1250,215"},
                         {"camera.target", "0,-40,92"}}}};
    return scene;
}

} // namespace

Sample stillLifeSample() {
    return {"still-life", "Still life", "Fruit before small lights, for aperture, focus and bokeh",
            loadStillLife};
}

} // namespace lucida
