// The draw calls for the faces, edges and control nets of listed batches.
#pragma once

#include "render/cad/draw_list.h"

namespace lucida {

/// `outline` is as CadLook::useForFaces takes it.
void drawFaces(SurfacePass& pass, const std::vector<Batch>& batches, const CadLook& look,
               Range opacities, double outline = 0);
void drawLines(SurfacePass& pass, const std::vector<Batch>& batches, const CadLook& look,
               Range opacities, LineKind kind);
/// One use of some ribbons, with the shader that is in use.
void drawRibbons(SurfacePass& pass, const gl::Buffer& use, const gl::Buffer& ribbons,
                 const gl::Buffer& indices);

} // namespace lucida
