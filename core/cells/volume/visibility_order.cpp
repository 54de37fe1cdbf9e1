#include "core/cells/volume/visibility_order.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// A face that is narrower than this in the picture, in pixels, orders nothing. Rounding could have
/// turned it either way, and would make rings that are not there.
constexpr double narrowest = 1e-3;

/// For each tetrahedron, a bit for each face that has a neighbour in front of it.
std::vector<std::uint8_t> facesInFront(const TetMesh& mesh, const SeenPoints& seen) {
    std::vector<std::uint8_t> masks(mesh.corners.size());
    parallelFor(masks.size(), 1U << 13U, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            std::array<Vec3, 4> at{};
            for (int k = 0; k < 4; ++k) {
                const glm::vec4& point = seen.points[mesh.corners[i][k]];
                at[k] = {point.x, point.y, seen.divisorOf(point)};
            }
            for (int side = 0; side < 4; ++side) {
                const Int3& face = Simplex::faces[side];
                const Vec3 normal = glm::cross(at[face.y] - at[face.x], at[face.z] - at[face.x]);
                const Vec3 first = glm::cross(at[face.x], at[face.y]);
                const Vec3 second = glm::cross(at[face.x], at[face.z]);
                const double length =
                    std::abs(first.x) + std::abs(first.y) + std::abs(second.x) + std::abs(second.y);
                if (mesh.neighbours[i][side] != Simplices::none &&
                    glm::dot(normal, at[face.x]) > narrowest * length * std::abs(at[face.x].z))
                    masks[i] |= 1U << unsigned(side);
            }
        }
    });
    return masks;
}

/// Pairs of a tetrahedron and one that is in front of it across a gap, in order.
std::vector<std::pair<std::uint32_t, std::uint32_t>>
acrossGaps(const TetMesh& mesh, const BoundaryCrossings& crossings) {
    using Marks = BoundaryCrossings;
    const auto tetrahedronOf = [&](std::uint32_t word) {
        return mesh.boundary[(word & (Marks::exitMark - 1)) - 1].tetrahedron;
    };
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
    const std::vector<std::uint32_t>& words = crossings.words;
    for (std::size_t i = 0; i < words.size(); ++i) {
        // Where blocks touch, an entry may be listed just before the exit that it follows. So the
        // nth of one is paired with the nth of the other.
        if ((words[i] & Marks::listMark) == 0)
            continue;
        std::array<std::vector<std::uint32_t>, 2> sides;
        std::size_t at = words[i] & ~Marks::listMark;
        if ((words[at + 1] & Marks::moreMark) == 0)
            continue;
        do
            sides[(words[at] & Marks::exitMark) != 0 ? 1 : 0].push_back(tetrahedronOf(words[at]));
        while ((words[at++] & Marks::moreMark) != 0);
        for (std::size_t k = 1; k < sides[0].size() && sides[0].size() == sides[1].size(); ++k)
            if (const std::pair pair(sides[0][k], sides[1][k - 1]);
                pairs.empty() || pairs.back() != pair)
                pairs.push_back(pair);
    }
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return pairs;
}

} // namespace

void sortByCentroid(std::vector<std::uint32_t>& tetrahedra, const TetMesh& mesh,
                    const SeenPoints& seen) {
    std::vector<std::pair<float, std::uint32_t>> keyed;
    keyed.reserve(tetrahedra.size());
    for (const std::uint32_t index : tetrahedra) {
        const glm::uvec4& at = mesh.corners[index];
        keyed.emplace_back(seen.points[at.x].z + seen.points[at.y].z + seen.points[at.z].z +
                               seen.points[at.w].z,
                           index);
    }
    std::sort(keyed.begin(), keyed.end());
    for (std::size_t i = 0; i < keyed.size(); ++i)
        tetrahedra[i] = keyed[i].second;
}

void sortByAdjacency(std::vector<std::uint32_t>& tetrahedra, const TetMesh& mesh,
                     const SeenPoints& seen, const BoundaryCrossings& crossings) {
    constexpr std::uint8_t wanted = 16;
    constexpr std::uint8_t begun = 32;
    constexpr std::uint8_t behindGap = 64;
    std::vector<std::uint8_t> states = facesInFront(mesh, seen);
    const auto gaps = acrossGaps(mesh, crossings);
    for (const std::uint32_t index : tetrahedra)
        states[index] |= wanted;
    for (const auto& gap : gaps)
        states[gap.first] |= behindGap;

    // Depth first: a cell is put down once all that hide it have been, empty ones included.
    constexpr std::uint32_t putDown = 1U << 31U;
    std::vector<std::uint32_t> stack(tetrahedra.rbegin(), tetrahedra.rend());
    tetrahedra.clear();
    while (!stack.empty()) {
        const std::uint32_t top = stack.back();
        stack.pop_back();
        if ((top & putDown) != 0)
            tetrahedra.push_back(top & ~putDown);
        if ((top & putDown) != 0 || (states[top] & begun) != 0)
            continue;
        states[top] |= begun;
        if ((states[top] & wanted) != 0)
            stack.push_back(top | putDown);
        for (int side = 0; side < 4; ++side)
            if ((states[top] >> unsigned(side) & 1U) != 0)
                stack.push_back(mesh.neighbours[top][side]);
        if ((states[top] & behindGap) != 0)
            for (auto gap = std::lower_bound(gaps.begin(), gaps.end(), std::pair(top, 0U));
                 gap != gaps.end() && gap->first == top; ++gap)
                stack.push_back(gap->second);
    }
}

} // namespace lucida
