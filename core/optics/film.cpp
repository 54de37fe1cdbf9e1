#include "core/optics/film.h"

#include "core/base/color.h"
#include "core/optics/exposure.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// In CIE XYZ with a Y of 1, from 1,000 to 15,000 K (M. Krystek, 1985).
Vec3 blackBody(double t) {
    const double u = (0.860117757 + t * (1.54118254e-4 + t * 1.28641212e-7)) /
                     (1 + t * (8.42420235e-4 + t * 7.08145163e-7));
    const double v = (0.317398726 + t * (4.22806245e-5 + t * 4.20481691e-8)) /
                     (1 + t * (-2.89741816e-5 + t * 1.61456053e-7));
    return Vec3(3 * u, 2 * v, 4 - u - 10 * v) / (2 * v);
}

} // namespace

double filmResponse(double light) {
    if (light <= filmKnee)
        return std::max(light, 0.0);
    const double left = std::max(filmWhite - light, 0.0) / (filmWhite - filmKnee);
    return 1 - (1 - filmKnee) * std::pow(left, (filmWhite - filmKnee) / (1 - filmKnee));
}

Mat3 whiteBalance(double kelvins) {
    // The Bradford transform.
    constexpr Mat3 xyzToCones(0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367,
                              1.0296);
    const Mat3 toCones = xyzToCones * linearToXyz;
    const Mat3 balance = glm::inverse(toCones) *
                         scaling(xyzToCones * blackBody(6500) / (xyzToCones * blackBody(kelvins))) *
                         toCones;
    return balance / relativeLuminance(balance * Vec3(1));
}

SensorNoise::SensorNoise(const Sensor& sensor, double iso) {
    // Typical of a silicon sensor behind a colour filter, in white light.
    constexpr double electronsPerLuxSecondAndSquareMicrometre = 1000;
    // A lens gives the sensor pi L t / (4 N²) lux seconds, and Exposure::gain turns L into light.
    const double luxSeconds = meterConstant / (4 * iso);
    electrons = electronsPerLuxSecondAndSquareMicrometre * luxSeconds * sensor.pitch * sensor.pitch;
}

} // namespace lucida
