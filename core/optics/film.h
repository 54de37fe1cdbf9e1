// What becomes of the light that reaches the sensor: its noise, its balance and its tones. Light is
// linear, and 1 is a white card that is correctly exposed.
#pragma once

#include "core/optics/sensor.h"

namespace lucida {

/// The light up to which the response is linear, and that at which it reaches white.
inline constexpr double filmKnee = 0.5;
inline constexpr double filmWhite = 2.5;

/// From 0 to 1, and still linear. Above the knee it is a quartic that starts with a slope of 1 and
/// ends level.
double filmResponse(double light);

/// Makes the light of a black body at that temperature as neutral as that at 6,500 K is, and keeps
/// the luminance of grey.
Mat3 whiteBalance(double kelvins);

/// Of one colour of one photosite.
struct SensorNoise {
    SensorNoise(const Sensor& sensor, double iso);

    /// Photons arrive at random, and reading them out adds a little more.
    double varianceAt(double light) const {
        return (light * electrons + readElectrons * readElectrons) / (electrons * electrons);
    }

    static constexpr double readElectrons = 3;
    double electrons; ///< That a light of 1 frees.
};

} // namespace lucida
