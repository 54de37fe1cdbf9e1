#include "core/optics/flaws.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lucida {
namespace {

constexpr double wavelength = 550e-6;

} // namespace

double vignettingAt(double radius, const ThinLens& lens, const Sensor& sensor) {
    const double natural = std::pow(1 + std::pow(radius / lens.imageDistance(), 2), -2);
    const double outwards = std::pow(2 * radius / sensor.diagonal(), 2);
    return natural * std::exp2(-outwards * std::min(3 / (lens.fNumber * lens.fNumber), 1.5));
}

Distortion::Distortion(const ThinLens& lens, const Sensor& sensor, double corner) {
    // In the corners: 6% of barrel at 24 mm, none at 70 mm, and 2% of pincushion at 200 mm.
    const double barrel =
        std::min(0.031 * (70 / (lens.focalLength * sensor.cropFactor()) - 1), 0.2);
    strength_ = barrel / std::pow(sensor.diagonal() / 2, 2);
    scale_ = 1 / std::max(1 + strength_ * corner * corner, 1.0);
}

double diffractionSpread(const ThinLens& lens) {
    return 0.42 * wavelength * lens.imageDistance() / lens.apertureDiameter();
}

double airyDiameter(const ThinLens& lens) {
    return 2.44 * wavelength * lens.imageDistance() / lens.apertureDiameter();
}

Vec2 handShake(double seconds) {
    struct Sway {
        double hertz;
        Vec2 speed;
        Vec2 phase;
    };
    // Breathing, the arm, and the tremor of the hand.
    Vec2 turned(0);
    for (const auto& [hertz, speed, phase] :
         {Sway{0.4, {0.2, -0.3}, {0.3, 1.1}}, Sway{1.9, {0.4, -0.35}, {0.5, -0.6}},
          Sway{8.7, {0.3, -0.35}, {-0.7, 0.9}}}) {
        const double rate = 2 * std::numbers::pi * hertz;
        turned += shakeSpeed * speed / rate * (glm::sin(rate * seconds + phase) - glm::sin(phase));
    }
    return turned;
}

} // namespace lucida
