// What the GPU needs to apply a transfer function: its table, and the empty space that it leaves.
#pragma once

#include "core/transfer/transfer_table.h"
#include "core/volume/empty_space.h"
#include "render/frame/gpu.h"

namespace lucida {

struct GpuTransferTable {
    static constexpr std::size_t mostIdle = 8;

    /// For layers `thickness` unit distances thick, over `values`.
    static std::shared_ptr<const GpuTransferTable> get(Gpu& gpu,
                                                       const std::shared_ptr<const void>& data,
                                                       const TransferFunction& function,
                                                       Range values, double thickness);

    /// For a surface or a medium of any values. Beyond its ends a function is level, and the
    /// extremes of a field may be vast.
    static std::shared_ptr<const GpuTransferTable> overOwnRange(Gpu& gpu,
                                                                const TransferFunction& function) {
        return get(gpu, gpu.self(), function, function.range().nonEmpty(), 1);
    }

    /// With how many times each layer halves the light, in place of its opacity.
    static std::shared_ptr<const GpuTransferTable>
    inHalvings(Gpu& gpu, const std::shared_ptr<const GpuTransferTable>& table);

    /// Sets the uniforms of volume/transfer.glsl, for samples in which 1 is `valueUnit` stored.
    void bind(gl::Program& program, const Voxels& voxels, double valueUnit) const;
    /// The same for samples that are physical values.
    void bind(gl::Program& program) const { bind(program, Voxels(), 1); }
    /// Sets those of its gradient opacity, as which the table's opacities are taken.
    void bindAsGradientOpacity(gl::Program& program) const;
    std::size_t bytes() const { return 2 * table.entries.size() * sizeof(glm::vec4); }

    TransferTable table;
    gl::Texture texture;
};

struct GpuDistanceMap {
    static constexpr std::size_t mostIdle = 8;

    /// `visible` is in physical values. An edit that leaves it as it was finds the same map.
    /// `overreach` and `mask`, which may be null, are as in empty_space.h.
    static std::shared_ptr<const GpuDistanceMap> get(Gpu& gpu, const VoxelsPtr& voxels,
                                                     std::vector<Range> visible, int overreach,
                                                     const VoxelsPtr& mask);

    static std::shared_ptr<const GpuDistanceMap> of(DistanceMap map);

    /// Sets the uniforms of volume/leap.glsl.
    void bind(gl::Program& program) const;
    std::size_t bytes() const { return 2 * map.distances.size(); }

    DistanceMap map;
    gl::Texture texture;
};

} // namespace lucida
