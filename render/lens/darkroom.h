// From the light that the lens has gathered to a picture: the flaws of the lens, the exposure, the
// noise of the sensor, the white balance and the film.
#pragma once

#include "render/frame/request.h"
#include "render/lens/plane.h"

namespace lucida {

struct Development {
    Photography photography{};
    Exposure exposure{};
    double gain = 1; ///< From the light of a pass to that of the picture.
};

/// The width of a pixel, in millimetres.
inline double pixelOnSensor(const CameraSettings& settings, const Int2& size) {
    return settings.sensor.spanOf(double(size.x) / size.y).y / size.y;
}

class Darkroom {
public:
    Image print(const LightPlane& light, const Development& development);
    /// All but the film.
    LinearImage linear(const LightPlane& light, const Development& development);

private:
    const LightPlane& withFlaws(const LightPlane& light, const Development& development);

    LightPlane flawed_;
    LightPlane scratch_;
};

} // namespace lucida
