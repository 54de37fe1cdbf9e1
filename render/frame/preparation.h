// Has the techniques ready all the visible nodes of a scene.
#pragma once

#include "render/frame/technique.h"

namespace lucida {

/// For an SLR it also finds what moves. The GPU and the request must outlive the drawing.
void prepareNodes(Gpu& gpu, const FrameRequest& request, Drawing& drawing);

} // namespace lucida
