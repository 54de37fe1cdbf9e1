// Builds the texels of the layouts that hold gradients. A gradient is the difference between a
// voxel's two neighbours along each axis, with the edge repeated.
#pragma once

#include "core/volume/voxels.h"

#include <vector>

namespace lucida {

/// Value, then gradient. Integers take four 16-bit channels, and floats four floats.
inline std::size_t interleavedTexelBytes(VoxelType type) {
    return type == VoxelType::Float32 ? 16 : 8;
}

/// A 16-bit gradient channel spans this share of the type's range per voxel, centred on zero.
/// Steeper gradients are shortened and keep their direction.
inline constexpr double interleavedGradientRange = 0.5;

void interleaveVoxels(const Voxels& voxels, int firstSlice, int slices,
                      std::vector<std::byte>& into);

/// Four words for the corners (x, y), (x + 1, y), (x, y + 1) and (x + 1, y + 1). From its lowest
/// byte, each holds the value, the x and y gradients plus 128, and the signed z gradient.
inline constexpr std::size_t packedTexelBytes = 16;

/// Texels are grouped in tiles of one memory page, so that a ray in any direction stays on few.
/// Among tiles and within one, z varies fastest, then x, then y.
inline constexpr Int3 packedTile(8, 4, 8);

/// There is a texel to spare along z, as a sample also reads the next.
inline Int3 packedTileCounts(const Int3& size) {
    return (size - Int3(1, 1, 0)) / packedTile + 1;
}

inline std::size_t packedBytes(const Int3& size) {
    return voxelCount(packedTileCounts(size) * packedTile) * packedTexelBytes;
}

/// For 8-bit voxels.
void packVoxels(const Voxels& voxels, std::span<std::byte> into);

} // namespace lucida
