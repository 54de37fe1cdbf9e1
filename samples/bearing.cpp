// A simulated industrial CT scan: a steel ball bearing in a plastic pillow block.
#include "samples/sampled_field.h"
#include "samples/samples.h"

#include <cmath>
#include <numbers>

namespace lucida {
namespace {

/// The signed distance to a rectangle of half-size `half` about the origin, with rounded corners.
double toRectangle(const Vec2& point, const Vec2& half, double radius) {
    const Vec2 beyond = glm::abs(point) - half + radius;
    return glm::length(glm::max(beyond, 0.0)) + std::min(std::max(beyond.x, beyond.y), 0.0) -
           radius;
}

/// In millimetres, with the shaft along y.
double attenuation(const Vec3& p) {
    constexpr double pitchRadius = 15;
    constexpr double ballRadius = 3.7;
    constexpr double ballAngle = 2 * std::numbers::pi / 10;
    const double radius = std::hypot(p.x, p.z);
    const Vec2 section(radius - pitchRadius, p.y);

    const double angle = std::remainder(std::atan2(p.x, p.z), ballAngle);
    const double balls =
        glm::length(Vec3(radius * std::cos(angle) - pitchRadius, radius * std::sin(angle), p.y)) -
        ballRadius;
    const double rings = std::max(toRectangle({std::abs(section.x) - 4.6, p.y}, {1.5, 5}, 0.6),
                                  ballRadius + 0.15 - glm::length(section));
    const double bolts =
        std::min(toRectangle({std::hypot(std::abs(p.x) - 31, p.y), p.z + 21}, {2.2, 7}, 0.4),
                 toRectangle({std::hypot(std::abs(p.x) - 31, p.y), p.z + 16}, {4.2, 2}, 0.8));
    const double outline = std::min(radius - 26, toRectangle({p.x, p.z + 23}, {38, 5}, 2));
    const double block = std::max({outline, std::abs(p.y) - 8, 21 - radius});

    // A scanner blurs each edge over about a voxel.
    const auto inside = [](double distance) { return glm::smoothstep(0.5, -0.5, distance); };
    const double steel = std::max(inside(balls) * 7000, inside(std::min(rings, bolts)) * 5600);
    return -1000 + std::max(inside(block) * 1300, steel);
}

} // namespace

Sample bearingSample() {
    return {"bearing", "Bearing CT", "Steel inside plastic, in Hounsfield units, 16-bit",
            [](const Progress& progress) {
                return sampleFormula(
                    {.name = "attenuation",
                     .size = {251, 61, 181},
                     .box = {{-40, -9.6, -30}, {40, 9.6, 27.6}},
                     .type = SampleType::Int16,
                     .unit = "mm",
                     .opacity = {{-1000, 0},
                                 {-700, 0},
                                 {-300, 0.08},
                                 {150, 0.008},
                                 {1500, 0.008},
                                 {2600, 0.9},
                                 {6000, 1}},
                     .colorMap = "ice"},
                    [](const Vec3& p, int) { return attenuation(p); }, progress);
            }};
}

} // namespace lucida
