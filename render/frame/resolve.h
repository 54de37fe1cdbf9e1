// Turns the sum of a picture's passes into pixels: over the background, with straight alpha, and
// with the top row first.
#pragma once

#include "render/frame/gpu.h"
#include "render/frame/request.h"

namespace lucida {

struct PassSum {
    const gl::Target& sum;
    Int2 size;
    PixelRect covered; ///< Outside this the sum counts as zero, whatever it holds.
    int passes;
    Vec4 background; ///< Linear and premultiplied.
};

/// `scratch` is drawn into, unless the driver is a software one. That does it slower than we do.
Image resolveToSrgb(Gpu& gpu, const PassSum& passes, gl::Target& scratch);
LinearImage resolveToLinear(const PassSum& passes);

ShaderRecipe resolveRecipe();

} // namespace lucida
