// What is done alike to all of a picture. Beyond its edges, it is taken to go on as it is at them.
#pragma once

#include "core/optics/flaws.h"
#include "render/lens/plane.h"

namespace lucida {

/// Averages the picture as it is moved by each of `offsets`, in pixels.
void smear(const LightPlane& light, const std::vector<Vec2>& offsets, LightPlane& result);
/// A Gaussian with that standard deviation in pixels.
void soften(LightPlane& light, double spread, LightPlane& scratch);
/// `pixel` is the size of one on the sensor, in millimetres.
void distort(const LightPlane& light, const Distortion& distortion, double pixel,
             LightPlane& result);

} // namespace lucida
