// One scalar at every point of a regular grid, in a type that the GPU reads without loss.
#pragma once

#include "core/base/bytes.h"
#include "core/base/grid_index.h"
#include "core/base/math.h"

#include <cstdint>

namespace lucida {

enum class VoxelType { UInt8, UInt16, Float32 };

struct Voxels {
    VoxelType type = VoxelType::UInt8;
    Int3 size{0};
    /// The physical value is `stored * slope + intercept`. The slope is above zero.
    double slope = 1;
    double intercept = 0;
    /// Time steps may share one block of memory, each at its own offset.
    std::shared_ptr<const Bytes> memory{};
    std::size_t offset = 0;

    std::size_t count() const { return voxelCount(size); }
    std::size_t bytesPerVoxel() const { return std::size_t(1) << unsigned(type); }
    const std::byte* data() const { return memory->data() + offset; }

    double toPhysical(double stored) const { return stored * slope + intercept; }
    double toStored(double physical) const { return (physical - intercept) / slope; }

    /// Calls `visitor` with a typed pointer to the first voxel.
    template <class Visitor>
    auto visit(Visitor&& visitor) const {
        if (type == VoxelType::UInt8)
            return visitor(reinterpret_cast<const std::uint8_t*>(data()));
        if (type == VoxelType::UInt16)
            return visitor(reinterpret_cast<const std::uint16_t*>(data()));
        return visitor(reinterpret_cast<const float*>(data()));
    }

    /// The physical value of a voxel inside the grid.
    double at(const Int3& voxel) const;
    /// The physical value by trilinear interpolation. The position is clamped to the grid.
    double interpolated(const Vec3& position) const;
};

using VoxelsPtr = std::shared_ptr<const Voxels>;

} // namespace lucida
