// The scene's lamps on the GPU, and for each tile of the picture those that can reach it.
#pragma once

#include "core/light/light_node.h"
#include "render/frame/gpu.h"
#include "render/frame/projection.h"

namespace lucida {

class LampTiles {
public:
    LampTiles() = default;
    /// Those with shadows must come first, with their maps in order from `firstLayer`. `surfaces`
    /// holds all that there is to light.
    LampTiles(const Gpu& gpu, const std::vector<Light>& lamps, int firstLayer,
              const Projection& view, const Box& surfaces);

    /// Sets the uniforms of shaders/light/lamps.glsl.
    void bind(gl::Program& program) const;

private:
    int side_ = 16; ///< In pixels.
    Int2 tiles_{0};
    int words_ = 0; ///< For each tile.
    std::uint32_t shadowed_ = 0;
    gl::Texture lamps_;
    gl::Texture masks_;
};

} // namespace lucida
