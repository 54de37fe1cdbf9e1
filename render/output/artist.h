// Draws a picture to its last pass and waits for it, whichever thread has the GPU.
#pragma once

#include "core/base/progress.h"
#include "render/frame/render_thread.h"

namespace lucida {

class Frame;

/// Throws an Error, or Cancelled. The picture's time is that of all its passes.
using Artist = std::function<Picture(const FrameRequest&, const Progress&)>;

/// On the calling thread. A picture that keeps its linear light has no other.
Artist artistWith(Frame& frame);
/// For worker threads. The views go first.
Artist artistWith(RenderThread& renderer);

} // namespace lucida
