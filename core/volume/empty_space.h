// Finds the parts of a volume that a transfer function hides, so that rays can leap over them.
#pragma once

#include "core/volume/voxels.h"

#include <vector>

namespace lucida {

/// The least and greatest stored value that interpolation can give within each block of cells.
/// It depends on the data alone.
struct BlockRanges {
    /// Blocks grow from 2 cells a side until there are no more than this many.
    static constexpr std::size_t maxBlocks = 2'500'000;

    BlockRanges() = default;
    /// `overreach` is as Reconstruction has it.
    explicit BlockRanges(const Voxels& voxels, int overreach = 0);

    int side = 2; ///< In cells. Block b spans the voxels from b * side to (b + 1) * side.
    Int3 size{0};
    std::vector<glm::vec2> ranges;
};

/// For each block, the Chebyshev distance in blocks to the nearest one that can hold a visible
/// value: 0 if it can itself, and at most 255.
struct DistanceMap {
    /// `visible` lists stretches of stored values, in order. Blocks in which `mask`, of a grid of
    /// the same size, is all zero are empty too.
    DistanceMap(const BlockRanges& blocks, const std::vector<Range>& visible,
                const BlockRanges* mask = nullptr);

    int side = 2;
    Int3 size{0};
    std::vector<std::uint8_t> distances;
    /// The voxel indices that the blocks at distance 0 span.
    Box occupied;
};

} // namespace lucida
