// Chooses the triangles of a section that one pass has to draw.
#pragma once

#include "core/mesh/display_mesh.h"
#include "render/surface/surface.h"

namespace lucida {

/// `toWorld` takes positions as the geometry holds them. With `nearOnly`, the far side of a
/// closed shell is not needed.
std::vector<IndexRun> runsToDraw(const Section& section, const Mat4& toWorld,
                                 const SurfacePass& pass, bool nearOnly);

} // namespace lucida
