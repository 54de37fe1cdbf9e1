// The colours of an RGB volume on the GPU, in the same bricks as its magnitude.
#pragma once

#include "core/volume/voxels.h"
#include "render/frame/gpu.h"
#include "render/volume/bricks.h"

namespace lucida {

struct GpuColors {
    static constexpr std::size_t mostIdle = 256;

    /// The ends of `scale` become black and full brightness.
    GpuColors(Gpu& gpu, const std::vector<VoxelsPtr>& rgb, Range scale,
              const std::vector<Brick>& bricks);

    std::size_t bytes() const { return 4 * voxels; }

    std::size_t voxels;
    std::vector<gl::Texture> textures;
};

} // namespace lucida
