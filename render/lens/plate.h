// One pass through a pinhole, read back with all that the lens needs to blur it.
#pragma once

#include "render/frame/pass_drawing.h"
#include "render/lens/plane.h"

namespace lucida {

struct Plate {
    /// Takes the pass that has just been drawn into `target`.
    void read(const PassDrawing& passes, const gl::Target& target);

    LightPlane light; ///< Over the background, unless that is left out.
    /// One over the depth in scene units, of what counts most at each pixel. The background has 0.
    Plane<float> nearness;
    /// As Mover has them. They count only if the drawing has movers.
    Plane<std::int32_t> tags;

private:
    void addVeil(const PassDrawing& passes);

    LightPlane veil_;
};

} // namespace lucida
