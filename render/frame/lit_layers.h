// The translucent fragments of a pass, read back once they are lit and in order.
#pragma once

#include "render/gl/pixel_rect.h"

#include <cstdint>
#include <vector>

namespace lucida {

struct LitLayers {
    /// As shaders/frame/layers.glsl has them.
    struct Layer {
        std::array<std::uint32_t, 2> light; ///< Four half floats, premultiplied.
        float depth;
        std::uint32_t next; ///< The one behind it, or 0.
    };

    /// The nearest at a pixel, or 0.
    std::uint32_t firstAt(int x, int y) const {
        return heads[std::size_t(y - region.low.y) * region.size().x + x - region.low.x];
    }

    PixelRect region;
    std::vector<std::uint32_t> heads;
    std::vector<Layer> layers;
};

} // namespace lucida
