// What the GPU needs to apply a transfer function: its table, and the empty space that it leaves.
#pragma once

#include "core/transfer/transfer_table.h"
#include "core/volume/empty_space.h"
#include "render/frame/gpu.h"

namespace lucida {

struct GpuTransferTable {
    static constexpr std::size_t mostIdle = 8;

    /// For layers `thickness` unit distances thick, over `values`.
    static std::shared_ptr<const GpuTransferTable> get(Gpu& gpu, const VoxelsPtr& voxels,
                                                       const TransferFunction& function,
                                                       Range values, double thickness);

    /// Sets the uniforms of volume/transfer.glsl, for samples in which 1 is `valueUnit` stored.
    void bind(gl::Program& program, const Voxels& voxels, double valueUnit) const;
    /// Sets those of its gradient opacity, as which the table's opacities are taken.
    void bindAsGradientOpacity(gl::Program& program) const;
    std::size_t bytes() const { return 2 * table.entries.size() * sizeof(glm::vec4); }

    TransferTable table;
    gl::Texture texture;
};

struct GpuDistanceMap {
    static constexpr std::size_t mostIdle = 8;

    /// `visible` is in physical values. An edit that leaves it as it was finds the same map.
    static std::shared_ptr<const GpuDistanceMap> get(Gpu& gpu, const VoxelsPtr& voxels,
                                                     std::vector<Range> visible);

    /// Sets the uniforms of volume/leap.glsl.
    void bind(gl::Program& program) const;
    std::size_t bytes() const { return 2 * map.distances.size(); }

    DistanceMap map;
    gl::Texture texture;
};

} // namespace lucida
