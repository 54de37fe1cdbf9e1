// A scan under a glass bell, with a steel probe through both: every kind of fragment on one ray.
#include "samples/samples.h"
#include "samples/shapes.h"

#include <numbers>

namespace lucida {
namespace {

/// With a wall 4 mm thick, standing on z = 0.
Geometry bell() {
    constexpr double radius = 138;
    constexpr double shoulder = 96;
    constexpr int steps = 24;
    std::vector<Vec2> outline{{radius, 0}};
    for (int i = 0; i < 2 * (steps + 1); ++i) {
        const int step = i <= steps ? i : 2 * steps + 1 - i;
        const double angle = std::numbers::pi / 2 * step / steps;
        const double wall = i <= steps ? 0 : 4;
        outline.emplace_back(step == steps ? 0 : (radius - wall) * std::cos(angle),
                             shoulder + (radius - wall) * std::sin(angle));
    }
    outline.insert(outline.end(), {{radius - 4, 0}, {radius, 0}});
    return lathe(outline, 128);
}

DatasetPtr loadHousing(const Progress& progress) {
    const DatasetPtr head = loadSampleOrFile({"sample:head"}, progress);
    const Vec3 floor(Vec2(head->bounds().centre()), head->bounds().low.z - 1);
    const Geometry plinth = lathe({{0, -16}, {152, -16}, {152, -4}, {148, -0.2}, {0, -0.2}}, 128);
    const Geometry probe =
        lathe({{0, 0}, {3, 10}, {3, 168}, {6, 172}, {8, 182}, {8, 226}, {6, 230}, {0, 230}}, 48);
    const Mat4 aimed = affine(axesAround({0.86, -0.1, 0.5}), floor + Vec3(-30, -30, 84));

    const auto scene = assembly(
        {{"Head", head, Mat4(1), {{"volume.unit-distance", "22"}}},
         {"Glass",
          solidOf(bell(), {0.62, 0.8, 0.92}, 0, 0.12),
          affine(Mat3(1), floor),
          {{"mesh.opacity", "0.42"}, {"opacity.ghost", "0.93"}}},
         {"Probe", solidOf(probe, {0.35, 0.85, 0.75}, 0.6, 0.3), aimed},
         {"Plinth", solidOf(plinth, {0.3, 0.32, 0.36}, 0.3, 0.4), affine(Mat3(1), floor)}});
    scene->unit = "mm";
    scene->up = UpAxis();
    return scene;
}

} // namespace

Sample housingSample() {
    return {"housing", "Scan under glass", "A volume, a glass bell and a probe through both",
            loadHousing};
}

} // namespace lucida
