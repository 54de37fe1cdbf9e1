#include "core/cells/adjacency.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

/// With its least corner first, and going the same way round.
glm::uvec3 fromLeast(const glm::uvec3& face) {
    if (face.x < face.y && face.x < face.z)
        return face;
    return face.y < face.z ? glm::uvec3(face.y, face.z, face.x)
                           : glm::uvec3(face.z, face.x, face.y);
}

} // namespace

std::vector<glm::uvec4> findNeighbours(std::span<const Simplex> tetrahedra, std::size_t points,
                                       const Progress& progress) {
    // A side is four times a tetrahedron, plus the corner opposite. They are listed by least point.
    const auto faceOf = [&](std::uint32_t side) {
        return fromLeast(tetrahedra[side / 4].face(int(side % 4)));
    };
    std::vector<std::uint32_t> sides(4 * tetrahedra.size());
    std::vector<std::uint32_t> starts(points + 1);
    for (std::uint32_t side = 0; side < sides.size(); ++side)
        ++starts[faceOf(side).x];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    progress.report(0.1);
    for (std::uint32_t side = 0; side < sides.size(); ++side)
        sides[--starts[faceOf(side).x]] = side;

    std::vector<glm::uvec4> neighbours(tetrahedra.size(), glm::uvec4(Simplices::none));
    const auto join = [&](std::size_t begin, std::size_t end) {
        // The two other points in order, and in the lowest bit whether they were that way round.
        std::vector<std::pair<std::uint64_t, std::uint32_t>> keyed;
        for (std::size_t point = begin; point < end; ++point) {
            keyed.clear();
            for (std::uint32_t i = starts[point]; i < starts[point + 1]; ++i) {
                const glm::u64vec3 face(faceOf(sides[i]));
                keyed.emplace_back(std::min(face.y, face.z) << 32U |
                                       std::max(face.y, face.z) << 1U | (face.y < face.z ? 1U : 0U),
                                   sides[i]);
            }
            std::sort(keyed.begin(), keyed.end());
            for (std::size_t i = 1; i < keyed.size(); ++i)
                if ((keyed[i - 1].first ^ keyed[i].first) == 1) {
                    const std::uint32_t a = keyed[i - 1].second;
                    const std::uint32_t b = keyed[i].second;
                    neighbours[a / 4][int(a % 4)] = b / 4;
                    neighbours[b / 4][int(b % 4)] = a / 4;
                }
        }
    };
    constexpr std::size_t batch = 1U << 17U;
    for (std::size_t first = 0; first < points; first += batch) {
        progress.report(0.3 + 0.7 * double(first) / double(points));
        parallelFor(std::min(batch, points - first), 2048,
                    [&](std::size_t begin, std::size_t end) { join(first + begin, first + end); });
    }
    return neighbours;
}

} // namespace lucida
