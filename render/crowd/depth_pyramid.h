// The farthest depth in ever larger squares of what has been drawn so far, to tell what is hidden.
#pragma once

#include "render/frame/projection.h"

namespace lucida {

class DepthPyramid {
public:
    /// Reads it back from the framebuffer that is bound, which is drawn in that view.
    DepthPyramid(const Projection& view, const PixelRect& area);

    /// Whether all of the area's pixels that are in `rect` have something nearer than `depth`.
    bool hides(const PixelRect& rect, float depth) const;

private:
    struct Level {
        Int2 size;
        std::vector<float> farthest; ///< As the depth buffer has it, where less is farther.
    };

    PixelRect area_;
    glm::vec4 depthCode_;
    std::vector<Level> levels_; ///< Of squares of 1, 2, 4 and more pixels.
};

} // namespace lucida
