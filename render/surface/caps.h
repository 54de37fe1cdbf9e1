// Closes the cuts that clip planes make in solids, for any kind of surface.
#pragma once

#include "render/surface/surface.h"

namespace lucida {

/// Draws the surfaces, and then the caps of those that have any. `windings` is scratch.
void drawWithCaps(const std::vector<std::unique_ptr<Surface>>& surfaces, SurfacePass& pass,
                  const PixelRect& within, gl::Target& windings);

ShaderRecipe capRecipe();

} // namespace lucida
