// Where a real lens in real hands departs from the thin lens. These are typical, and of no one
// make. Radii are on the sensor, in millimetres.
#pragma once

#include "core/optics/sensor.h"
#include "core/optics/thin_lens.h"

namespace lucida {

/// The share of the light that reaches a radius: the fourth power of the cosine, and less as the
/// barrel shades an aperture that is wide open.
double vignettingAt(double radius, const ThinLens& lens, const Sensor& sensor);

/// Barrel for short lenses and pincushion for long ones.
class Distortion {
public:
    /// `corner` is the radius of the picture's.
    Distortion(const ThinLens& lens, const Sensor& sensor, double corner);

    /// What a place with that squared radius is multiplied by, to give where a perfect lens has
    /// what shows there. That never takes it out of the picture.
    double factorAt(double squaredRadius) const { return scale_ * (1 + strength_ * squaredRadius); }

private:
    double strength_;
    double scale_;
};

/// The standard deviation of the Gaussian that best fits the Airy disc of green light.
double diffractionSpread(const ThinLens& lens);
/// To the first dark ring.
double airyDiameter(const ThinLens& lens);

/// How fast a camera turns in the hand, in radians a second. It blurs by what passes for sharp at
/// the shutter time of one over the focal length.
inline constexpr double shakeSpeed = 0.03;
/// The radians by which it has turned to the right and upwards, so long after the shutter opened.
Vec2 handShake(double seconds);

} // namespace lucida
