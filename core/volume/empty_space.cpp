#include "core/volume/empty_space.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

constexpr std::uint8_t farthest = 255;

/// Takes the extremes over the rows of each row of blocks first, as that loop vectorizes.
template <class T>
void measureSlab(const T* values, const Int3& size, int blockZ, int overreach,
                 BlockRanges& blocks) {
    const int side = blocks.side;
    std::vector<T> least(size.x);
    std::vector<T> greatest(size.x);
    T* low = least.data();
    T* high = greatest.data();
    for (int blockY = 0; blockY < blocks.size.y; ++blockY) {
        std::ranges::fill(least, std::numeric_limits<T>::max());
        std::ranges::fill(greatest, std::numeric_limits<T>::lowest());
        const Int3 last =
            glm::min(Int3(size.x, blockY + 1, blockZ + 1) * side + overreach, size - 1);
        for (int z = std::max(blockZ * side - overreach, 0); z <= last.z; ++z)
            for (int y = std::max(blockY * side - overreach, 0); y <= last.y; ++y) {
                const T* row = values + voxelIndex(size, {0, y, z});
                for (int x = 0; x <= last.x; ++x) { // A NaN fails both comparisons.
                    low[x] = row[x] < low[x] ? row[x] : low[x];
                    high[x] = row[x] > high[x] ? row[x] : high[x];
                }
            }
        glm::vec2* ranges = &blocks.ranges[voxelIndex(blocks.size, {0, blockY, blockZ})];
        for (int blockX = 0; blockX < blocks.size.x; ++blockX) {
            const int begin = std::max(blockX * side - overreach, 0);
            const int end = std::min((blockX + 1) * side + overreach + 1, size.x);
            ranges[blockX] = {*std::min_element(low + begin, low + end),
                              *std::max_element(high + begin, high + end)};
        }
    }
}

bool meets(const glm::vec2& range, const std::vector<Range>& visible) {
    const auto next = std::ranges::lower_bound(visible, double(range.x), {}, &Range::high);
    return next != visible.end() && next->low <= range.y && range.x <= range.y;
}

/// One of the two raster scans that give the exact Chebyshev distance (Rosenfeld and Pfaltz, 1966).
/// Each block takes one more than the least of the 13 neighbours that the scan has passed.
void scan(DistanceMap& map, int direction) {
    const Int3 size = map.size;
    const int width = size.x;
    std::vector<std::uint8_t> padded(width + 2, farthest);
    std::uint8_t* nearest = padded.data() + 1;
    const auto ordered = [direction](int i, int count) {
        return direction > 0 ? i : count - 1 - i;
    };
    for (int k = 0; k < size.z; ++k)
        for (int j = 0; j < size.y; ++j) {
            const Int2 at(ordered(j, size.y), ordered(k, size.z));
            std::fill_n(nearest, width, farthest);
            for (const Int2& offset : {Int2(1, 0), Int2(-1, 1), Int2(0, 1), Int2(1, 1)}) {
                const Int2 other = at - offset * direction;
                if (other.x < 0 || other.y < 0 || other.x >= size.y || other.y >= size.z)
                    continue;
                const std::uint8_t* passed = &map.distances[voxelIndex(size, {0, other})];
                for (int x = 0; x < width; ++x)
                    nearest[x] = std::min(nearest[x], passed[x]);
            }
            std::uint8_t* row = &map.distances[voxelIndex(size, {0, at})];
            for (int x = 0; x < width; ++x) {
                const int least = std::min(std::min(nearest[x - 1], nearest[x]), nearest[x + 1]);
                row[x] = std::uint8_t(std::min<int>(row[x], least + 1));
            }
            int run = farthest;
            for (int i = 0, x = ordered(0, width); i < width; ++i, x += direction) {
                run = std::min<int>(row[x], run + 1);
                row[x] = std::uint8_t(run);
            }
        }
}

} // namespace

BlockRanges::BlockRanges(const Voxels& voxels, int overreach) {
    // The last voxel gets a block even if it starts one, so that no position needs clamping.
    while (voxelCount(size = (voxels.size - 1) / side + 1) > maxBlocks)
        ++side;
    ranges.resize(voxelCount(size));
    voxels.visit([&](const auto* values) {
        parallelEach(size.z, [&](int z) { measureSlab(values, voxels.size, z, overreach, *this); });
    });
}

DistanceMap::DistanceMap(const BlockRanges& blocks, const std::vector<Range>& visible,
                         const BlockRanges* mask)
    : side(blocks.side), size(blocks.size), distances(blocks.ranges.size()) {
    std::vector<Box> slabs(size.z);
    parallelEach(size.z, [&](int z) {
        for (int y = 0; y < size.y; ++y) {
            const std::size_t start = voxelIndex(size, {0, y, z});
            Int2 span(size.x, -1);
            for (int x = 0; x < size.x; ++x) {
                const bool seen = (!mask || mask->ranges[start + x].y > 0) &&
                                  meets(blocks.ranges[start + x], visible);
                distances[start + x] = seen ? 0 : farthest;
                span = seen ? Int2(std::min(span.x, x), x) : span;
            }
            if (span.y >= 0)
                slabs[z].extend(Box{Int3(span.x, y, z) * side, (Int3(span.y, y, z) + 1) * side});
        }
    });
    for (const Box& slab : slabs)
        occupied.extend(slab);
    scan(*this, 1);
    scan(*this, -1);
}

} // namespace lucida
