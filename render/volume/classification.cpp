#include "render/volume/classification.h"
#include "core/base/memo.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

struct CachedBlockRanges : BlockRanges {
    using BlockRanges::BlockRanges;
    static constexpr std::size_t mostIdle = 256;
    std::size_t bytes() const { return ranges.size() * sizeof(glm::vec2); }
};

std::shared_ptr<GpuTransferTable> uploaded(TransferTable table) {
    gl::Texture texture("transfer table", GL_RGBA32F, std::as_bytes(std::span(table.entries)));
    return std::make_shared<GpuTransferTable>(
        GpuTransferTable{std::move(table), std::move(texture)});
}

} // namespace

std::shared_ptr<const GpuTransferTable>
GpuTransferTable::get(Gpu& gpu, const std::shared_ptr<const void>& data,
                      const TransferFunction& function, Range values, double thickness) {
    return gpu.resources().get<GpuTransferTable>(
        data, std::tuple(function, values, thickness), [&] {
            const std::size_t most =
                std::min(TransferTable::maxEntries, gpu.device().maxBufferTexels);
            return uploaded(bakeTransferTable(function, values, thickness, most));
        });
}

std::shared_ptr<const GpuTransferTable>
GpuTransferTable::inHalvings(Gpu& gpu, const std::shared_ptr<const GpuTransferTable>& table) {
    return gpu.resources().get<GpuTransferTable>(table, 0, [&] {
        TransferTable changed = table->table;
        for (glm::vec4& entry : changed.entries)
            entry.w = float(-std::log2(std::max(1.0 - entry.w, 1e-7)));
        return uploaded(std::move(changed));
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
                                                          std::vector<Range> visible, int overreach,
                                                          const VoxelsPtr& mask) {
    for (Range& range : visible)
        range = {voxels->toStored(range.low), voxels->toStored(range.high)};
    return gpu.resources().get<GpuDistanceMap>(
        voxels, std::tuple(visible, overreach, Identity{mask}), [&] {
            const auto blocks = gpu.resources().get<CachedBlockRanges>(voxels, overreach, [&] {
                return std::make_shared<CachedBlockRanges>(*voxels, overreach);
            });
            const BlockRanges masked = mask ? BlockRanges(*mask) : BlockRanges();
            return of({*blocks, visible, mask ? &masked : nullptr});
        });
}

std::shared_ptr<const GpuDistanceMap> GpuDistanceMap::of(DistanceMap map) {
    gl::Texture texture("distance map", GL_R8UI, std::as_bytes(std::span(map.distances)));
    return std::make_shared<GpuDistanceMap>(GpuDistanceMap{std::move(map), std::move(texture)});
}

void GpuDistanceMap::bind(gl::Program& program) const {
    program.set("distanceMap", texture);
    program.set("blockGrid", Vec3(1.0 / map.side, map.size.x, map.size.x * map.size.y));
}

} // namespace lucida
