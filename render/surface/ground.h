// The floor that `ground.enabled` puts under a scene.
#pragma once

#include "render/surface/surface.h"

namespace lucida {

/// Under `bounds`. Null if the picture has none.
std::unique_ptr<Surface> makeGround(const FrameRequest& request, const Box& bounds);

ShaderRecipe groundRecipe();

} // namespace lucida
