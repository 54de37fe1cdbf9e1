#include "render/volume/bricks.h"

#include "core/volume/voxels.h"

#include <algorithm>
#include <numeric>

namespace lucida {

std::vector<Brick> splitIntoBricks(const Int3& size, int longestSide, std::size_t mostVoxels) {
    Int3 counts(1);
    const auto largest = [&] {
        return glm::min(size, (size + counts - 1) / counts + 2 * Brick::apron);
    };
    for (int axis = 0; axis < 3; ++axis)
        while (largest()[axis] > longestSide)
            ++counts[axis];
    while (voxelCount(largest()) > mostVoxels) {
        const Int3 sides = largest();
        ++counts[sides.z >= std::max(sides.x, sides.y) ? 2 : sides.y >= sides.x ? 1 : 0];
    }

    constexpr double outside = 1e9;
    std::vector<Brick> bricks;
    for (int i = 0; i < counts.x * counts.y * counts.z; ++i) {
        const Int3 cell(i % counts.x, i / counts.x % counts.y, i / counts.x / counts.y);
        const Int3 low = Vec3(size) * Vec3(cell) / Vec3(counts);
        const Int3 high = Vec3(size) * Vec3(cell + 1) / Vec3(counts);
        const Int3 first = glm::max(low - Brick::apron, 0);
        bricks.push_back(
            {first,
             glm::min(high + Brick::apron, size) - first,
             {glm::mix(Vec3(low) - 0.5, Vec3(-outside), glm::equal(cell, Int3(0))),
              glm::mix(Vec3(high) - 0.5, Vec3(outside), glm::equal(cell + 1, counts))}});
    }
    return bricks;
}

std::vector<std::size_t> frontToBack(const std::vector<Brick>& bricks, const Vec3& eye) {
    std::vector<std::size_t> order(bricks.size());
    std::iota(order.begin(), order.end(), 0);
    // Along a ray, the distance from the eye to the current brick never falls on any axis. Of two
    // bricks that touch the eye, the upper one holds it.
    std::ranges::sort(order, {}, [&](std::size_t i) {
        const Box& box = bricks[i].owned;
        return std::pair(glm::dot(glm::abs(eye - glm::clamp(eye, box.low, box.high)), Vec3(1)),
                         bricks.size() - i);
    });
    return order;
}

} // namespace lucida
