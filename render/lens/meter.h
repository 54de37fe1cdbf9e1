// The light meter behind the lens.
#pragma once

#include "core/optics/camera_settings.h"
#include "render/lens/plane.h"

namespace lucida {

/// The weighted mean of the picture's luminance, in its own units. What is transparent does not
/// count.
double meteredLight(const LightPlane& light, const CameraSettings& settings);

/// What the brightest tenth of the pixels that are not background pass, in their strongest colour.
double highlightOf(const LightPlane& light, const Plane<float>& nearness);

} // namespace lucida
