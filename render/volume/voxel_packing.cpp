#include "render/volume/voxel_packing.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// Calls `take(x, value, gradient)` along one row.
template <class T, class Take>
void forEachInRow(const T* values, const Int3& size, int y, int z, Take take) {
    const auto rowAt = [&](int j, int k) {
        return values + voxelIndex(size, glm::clamp(Int3(0, j, k), Int3(0), size - 1));
    };
    const T* row = rowAt(y, z);
    const std::array beside{rowAt(y - 1, z), rowAt(y + 1, z), rowAt(y, z - 1), rowAt(y, z + 1)};
    for (int x = 0; x < size.x; ++x)
        take(x, row[x],
             glm::vec3(row[std::min(x + 1, size.x - 1)], beside[1][x], beside[3][x]) -
                 glm::vec3(row[std::max(x - 1, 0)], beside[0][x], beside[2][x]));
}

/// Shortened, if need be, so that no component is beyond `limit`.
glm::vec3 limited(const glm::vec3& gradient, float limit) {
    const glm::vec3 size = glm::abs(gradient);
    const float largest = std::max(size.x, std::max(size.y, size.z));
    return largest > limit ? gradient * (limit / largest) : gradient;
}

/// The words of one plane of constant y, with z fastest and its last word repeated.
void packPlane(const Voxels& voxels, int y, std::vector<std::uint32_t>& words) {
    const Int3 size = voxels.size;
    const std::size_t column = std::size_t(size.z) + 1;
    words.resize(column * size.x);
    for (int z = 0; z <= size.z; ++z)
        forEachInRow(
            reinterpret_cast<const std::uint8_t*>(voxels.data()), size, y, std::min(z, size.z - 1),
            [&](int x, std::uint8_t value, const glm::vec3& gradient) {
                const glm::uvec3 g(Int3(limited(gradient, 127) + 128.5F));
                words[x * column + z] = value | g.x << 8U | g.y << 16U | (g.z ^ 128U) << 24U;
            });
}

} // namespace

void interleaveVoxels(const Voxels& voxels, int firstSlice, int slices,
                      std::vector<std::byte>& into) {
    const Int3 size = voxels.size;
    into.resize(voxelCount({size.x, size.y, slices}) * interleavedTexelBytes(voxels.type));
    voxels.visit([&]<class T>(const T* values) {
        using Texel = glm::vec<4, std::conditional_t<std::is_integral_v<T>, std::uint16_t, float>>;
        parallelEach(size.y * slices, [&](int row) {
            Texel* texels = reinterpret_cast<Texel*>(into.data()) + std::size_t(row) * size.x;
            const auto store = [&](int x, T value, const glm::vec3& gradient) {
                if constexpr (std::is_integral_v<T>) {
                    constexpr float widen = 65535.0F / std::numeric_limits<T>::max();
                    texels[x] = Texel(value * widen, limited(gradient * widen, 32767) + 32768.5F);
                } else {
                    const bool finite = std::isfinite(gradient.x + gradient.y + gradient.z);
                    texels[x] = Texel(value, finite ? gradient : glm::vec3(0));
                }
            };
            forEachInRow(values, size, row % size.y, firstSlice + row / size.y, store);
        });
    });
}

void packVoxels(const Voxels& voxels, std::span<std::byte> into) {
    preferLargePages(into);
    constexpr Int3 tile = packedTile;
    constexpr int tileTexels = tile.x * tile.y * tile.z;
    const Int3 tiles = packedTileCounts(voxels.size);
    const Int3 size = voxels.size;
    const std::size_t column = std::size_t(size.z) + 1;
    parallelFor(size.y, 16, [&](std::size_t begin, std::size_t end) {
        std::vector<std::uint32_t> plane;
        std::vector<std::uint32_t> next;
        packPlane(voxels, int(begin), next);
        for (std::size_t y = begin; y < end; ++y) {
            plane.swap(next);
            packPlane(voxels, std::min(int(y) + 1, size.y - 1), next);

            for (int x = 0; x < size.x; ++x) {
                const std::size_t here = x * column;
                const std::size_t right = std::min(x + 1, size.x - 1) * column;
                glm::uvec4* texels = reinterpret_cast<glm::uvec4*>(into.data()) +
                                     (y / tile.y * tiles.x + x / tile.x) * tiles.z * tileTexels +
                                     (y % tile.y * tile.x + x % tile.x) * tile.z;
                for (std::size_t z = 0; z < column; ++z)
                    texels[z / tile.z * tileTexels + z % tile.z] = {
                        plane[here + z], plane[right + z], next[here + z], next[right + z]};
            }
        }
    });
}

} // namespace lucida
