// The forms that voxels take on the GPU. Each has a shader component in shaders/volume/layouts, and
// all give the same values: they trade memory for the speed of a sample and its gradient.
#pragma once

#include "core/volume/voxels.h"
#include "render/frame/gpu.h"
#include "render/volume/bricks.h"

namespace lucida {

enum class VoxelLayout {
    /// The voxels as they are. A gradient takes six more samples.
    Plain,
    /// Value and gradient in the four channels of a texel, at the data's own precision.
    Interleaved,
    /// 8-bit values and gradients, four corners of a cell to a texel. The shader interpolates,
    /// which on a software driver is faster than its filtering.
    Packed,
};

/// Those of the plain layout.
std::vector<Brick> bricksFor(const Gpu& gpu, const Voxels& voxels);

/// The fastest layout that fits the device, and `allowance` bytes.
VoxelLayout chooseLayout(const Gpu& gpu, const Voxels& voxels, bool withGradients,
                         std::size_t allowance);

const char* shaderComponent(VoxelLayout layout);

class GpuVoxels {
public:
    /// Enough for a time series to play from the GPU, as far as the memory budget allows.
    static constexpr std::size_t mostIdle = 256;

    /// Throws an Error if the device cannot hold them.
    GpuVoxels(Gpu& gpu, const Voxels& voxels, VoxelLayout layout);

    /// More than one only in the plain layout.
    const std::vector<Brick>& bricks() const { return bricks_; }
    /// Sets the uniforms of the layout's component.
    void bind(gl::Program& program, std::size_t brick) const;

    /// The stored value that a sampled value of 1 stands for.
    double valueUnit() const { return valueUnit_; }
    /// The same for each component of a sampled gradient, in stored values per voxel.
    Vec3 gradientUnit() const { return gradientUnit_; }
    std::size_t bytes() const { return bytes_; }

private:
    void uploadPlain(Gpu& gpu, const Voxels& voxels);
    void uploadInterleaved(Gpu& gpu, const Voxels& voxels);

    std::vector<Brick> bricks_;
    std::vector<gl::Texture> textures_;
    Int3 size_;
    double valueUnit_ = 1;
    Vec3 gradientUnit_{1};
    std::size_t bytes_;
};

} // namespace lucida
