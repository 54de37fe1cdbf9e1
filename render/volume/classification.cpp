#include "render/volume/classification.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

struct CachedBlockRanges : BlockRanges {
    using BlockRanges::BlockRanges;
    static constexpr std::size_t mostIdle = 256;
    std::size_t bytes() const { return ranges.size() * sizeof(glm::vec2); }
};

} // namespace

std::shared_ptr<const GpuTransferTable> GpuTransferTable::get(Gpu& gpu, const VoxelsPtr& voxels,
                                                              const TransferFunction& function,
                                                              Range values, double thickness) {
    return gpu.resources().get<GpuTransferTable>(
        voxels, std::tuple(function, values, thickness), [&] {
            const std::size_t most =
                std::min(TransferTable::maxEntries, gpu.device().maxBufferTexels);
            TransferTable table = bakeTransferTable(function, values, thickness, most);
            gl::Texture texture("transfer table", GL_RGBA32F,
                                std::as_bytes(std::span(table.entries)));
            return std::make_shared<GpuTransferTable>(
                GpuTransferTable{std::move(table), std::move(texture)});
        });
}

void GpuTransferTable::bind(gl::Program& program, const Voxels& voxels, double valueUnit) const {
    program.set("transferTable", texture);
    program.set("tableShape",
                Vec3(voxels.toStored(table.origin) / valueUnit,
                     valueUnit * voxels.slope / table.spacing, table.entries.size() - 1));
}

void GpuTransferTable::bindAsGradientOpacity(gl::Program& program) const {
    program.set("gradientTable", texture);
    program.set("gradientTableShape",
                Vec3(table.origin, 1 / table.spacing, table.entries.size() - 1));
}

std::shared_ptr<const GpuDistanceMap> GpuDistanceMap::get(Gpu& gpu, const VoxelsPtr& voxels,
                                                          std::vector<Range> visible) {
    for (Range& range : visible)
        range = {voxels->toStored(range.low), voxels->toStored(range.high)};
    return gpu.resources().get<GpuDistanceMap>(voxels, visible, [&] {
        const auto blocks = gpu.resources().get<CachedBlockRanges>(
            voxels, 0, [&] { return std::make_shared<CachedBlockRanges>(*voxels); });
        DistanceMap map(*blocks, visible);
        gl::Texture texture("distance map", GL_R8UI, std::as_bytes(std::span(map.distances)));
        return std::make_shared<GpuDistanceMap>(GpuDistanceMap{std::move(map), std::move(texture)});
    });
}

void GpuDistanceMap::bind(gl::Program& program) const {
    program.set("distanceMap", texture);
    program.set("blockGrid", Vec3(1.0 / map.side, map.size.x, map.size.x * map.size.y));
}

} // namespace lucida
