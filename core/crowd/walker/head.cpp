// The walker's head. Face and hair are one surface, so neither shows through the other when coarse.

#include "core/crowd/walker/anatomy.h"
#include "core/crowd/walker/loft.h"
#include <numbers>

namespace lucida {
namespace {

constexpr Vec3 middle(0, 0, 1.648);
constexpr Vec3 eye(0.031, -0.0705, 1.642);
constexpr double mouthHeight = 1.579;
constexpr Int2 steps(96, 88);
constexpr int hairRings = 26;

/// In degrees from the crown, at an angle from the front.
double hairlineAt(double angle) {
    constexpr std::array degrees{54.0, 54.0,  53.0,  58.0,  76.0,  97.0,  84.0,
                                 94.0, 114.0, 123.0, 127.0, 128.0, 128.0, 128.0};
    const double place = glm::degrees(std::abs(angle)) / 15;
    return glm::mix(degrees[int(place)], degrees[int(place) + 1],
                    glm::smoothstep(0.0, 1.0, glm::fract(place)));
}

/// How far forwards of an egg the face is.
double featuresAt(double x, double z) {
    const double side = std::abs(x);
    const double nose = 0.024 * bump(x / 0.0105, (z - 1.609) / (z > 1.609 ? 0.026 : 0.009)) +
                        0.007 * bump((side - 0.014) / 0.007, (z - 1.604) / 0.007);
    const double lips = 0.006 * bump(x / 0.022, (z - mouthHeight) / 0.012) -
                        0.003 * bump(x / 0.022, (z - mouthHeight) / 0.002);
    return nose + lips - 0.0105 * bump((side - eye.x) / 0.019, (z - eye.z) / 0.0105) +
           0.003 * bump((side - 0.03) / 0.03, (z - 1.661) / 0.008) +
           0.004 * bump((side - 0.045) / 0.018, (z - 1.615) / 0.016) +
           0.007 * bump(x / 0.022, (z - 1.551) / 0.013);
}

Vec3 headAt(double along, double evenAngle) {
    const double angle = evenAngle - 0.5 * std::sin(evenAngle); // The face gets more of the grid.
    const double hairShare = double(hairRings) / steps.x;
    const double hairline = glm::radians(hairlineAt(angle));
    const double polar = along < hairShare ? hairline * along / hairShare
                                           : glm::mix(hairline, std::numbers::pi,
                                                      (along - hairShare) / (1 - hairShare));
    const Vec3 way(std::sin(polar) * Vec2(std::sin(angle), -std::cos(angle)), std::cos(polar));
    const double low = std::max(-way.z, 0.0);
    // The jaw is fuller than an egg's end, and its point is well forward.
    const double girth = std::pow(std::max(std::sin(polar), 1e-9), -0.3 * low);
    Vec3 point = middle + way * Vec3(0.074 * girth * (1 - 0.24 * low * low),
                                     (way.y < 0 ? 0.089 : 0.097) * girth * (1 - 0.42 * low * low),
                                     way.z > 0 ? 0.090 : 0.116);
    point.y -= 0.040 * low * low;
    point.y -= featuresAt(point.x, point.z) * glm::smoothstep(0.0, 0.3, -way.y);
    const double thickness =
        glm::smoothstep(0.0, 0.22, 1 - along / hairShare) *
        (0.008 + 0.004 * way.z + 0.0012 * std::sin(polar) * std::sin(17 * angle + 4 * polar));
    return point + way * thickness;
}

Vec3 complexionAt(const Vec3& at) {
    const double side = std::abs(at.x);
    if (at.y > -0.05)
        return Vec3(1);
    const double brow = bump(std::pow((side - 0.033) / 0.02, 2),
                             (at.z - 1.6615 + 12 * std::pow(side - 0.036, 2)) / 0.0032);
    const double lips =
        bump(std::pow(at.x / 0.023, 2),
             std::pow((at.z - mouthHeight) / (0.0075 - 0.18 * std::min(side, 0.03)), 2));
    const double parting = bump(std::pow(at.x / 0.024, 2), (at.z - mouthHeight) / 0.0016);
    const double lash = bump(std::pow((side - eye.x) / 0.015, 2), (at.z - eye.z - 0.005) / 0.0025);
    return glm::mix(Vec3(1), Vec3(0.85, 0.55, 0.55), lips) * (1 - 0.8 * brow) *
           (1 - 0.55 * parting) * (1 - 0.55 * lash);
}

} // namespace

void anatomy::addHead(SkinnedMesh& mesh) {
    const auto rigid = [](const Vec3&) { return Skin::of({{1, Head}}); };
    addShape(mesh, headAt, steps, {rigid, Tint::Skin, complexionAt, hairRings, Tint::Hair});
    for (const int side : {1, -1}) {
        addShape(mesh, ellipsoid(eye, Mat3({0.0145, 0.003, 0}, {0, 0, 0.0056}, {0, -0.0036, 0})),
                 {16, 20},
                 {rigid, Tint::None,
                  [](const Vec3& at) {
                      const double fromMiddle = std::hypot(at.x - eye.x, at.z - eye.z);
                      return glm::mix(Vec3(0.03, 0.02, 0.015), Vec3(0.46, 0.42, 0.39),
                                      glm::smoothstep(0.0048, 0.0066, fromMiddle));
                  }},
                 side);
        addShape(mesh,
                 ellipsoid({0.0745, 0.010, 1.630},
                           Mat3({0.006, -0.002, 0}, {0.005, 0.015, 0}, {0.003, 0.005, 0.028})),
                 {14, 20},
                 {rigid, Tint::Skin,
                  [](const Vec3& at) {
                      return Vec3(1, 0.92, 0.9) *
                             (1 - 0.35 * bump((at.y - 0.008) / 0.007, (at.z - 1.628) / 0.013));
                  }},
                 side);
    }
}

} // namespace lucida
