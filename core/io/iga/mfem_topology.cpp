#include "core/io/iga/mfem_topology.h"

#include "core/iga/spline_net.h"

#include <algorithm>
#include <map>
#include <utility>

namespace lucida {
namespace {

/// Where each vertex of a patch is in its parameters.
constexpr std::array<Int3, 8> corners{
    {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}};
/// Faces are numbered as they are first met, in this order, and laid out as they are then seen.
constexpr std::array<std::array<int, 4>, 6> faces{
    {{3, 2, 1, 0}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}, {4, 5, 6, 7}}};

/// The inner control points of an edge or a face. They run from the first of its vertices towards
/// the second, and then towards the third.
struct Block {
    std::vector<int> frame{};
    std::size_t first = 0;
    std::optional<Int2> size{};
};

int cornerAt(const Int3& place) {
    return int(std::ranges::find(corners, place) - corners.begin());
}

/// The vertices at the corners of the least vertex, edge, face or patch that holds a control point.
std::vector<int> holderOf(const Int3& index, const Int3& size, const std::vector<int>& vertices) {
    std::vector<int> holder;
    for (std::size_t i = 0; i < vertices.size(); ++i)
        if (std::ranges::all_of(std::array{0, 1, 2}, [&](int axis) {
                return size[axis] == 1 ||
                       index[axis] != (corners[i][axis] == 0 ? size[axis] - 1 : 0);
            }))
            holder.push_back(vertices[i]);
    std::ranges::sort(holder);
    return holder;
}

/// The place of a control point in a block, and the size of that, as one patch has them.
std::pair<Int2, Int2> placeIn(const Block& block, const Int3& index, const Int3& size,
                              const std::vector<int>& vertices) {
    const auto cornerOf = [&](int vertex) {
        return corners[std::ranges::find(vertices, vertex) - vertices.begin()];
    };
    std::pair result{Int2(0), Int2(1)};
    for (int side = 0; side + 1 < std::ssize(block.frame); ++side) {
        const Int3 way = cornerOf(block.frame[side + 1]) - cornerOf(block.frame[0]);
        const int axis = nearestAxis(way);
        result.first[side] = way[axis] > 0 ? index[axis] - 1 : size[axis] - 2 - index[axis];
        result.second[side] = size[axis] - 2;
    }
    return result;
}

template <class Visit>
void forEachPoint(const Int3& size, Visit visit) {
    for (int k = 0; k < size.z; ++k)
        for (int j = 0; j < size.y; ++j)
            for (int i = 0; i < size.x; ++i)
                visit(Int3(i, j, k));
}

} // namespace

std::size_t MfemTopology::edgeBetween(int from, int to) const {
    const auto found = std::ranges::find_if(edges, [&](const Int3& edge) {
        return std::minmax(edge.y, edge.z) == std::minmax(from, to);
    });
    if (found == edges.end())
        throw Error("its edge from vertex " + std::to_string(from) + " to " + std::to_string(to) +
                    " is not listed");
    return std::size_t(found - edges.begin());
}

std::pair<std::size_t, bool> MfemTopology::edgeAlong(std::size_t patch, int axis) const {
    const std::size_t edge =
        edgeBetween(patches[patch][0], patches[patch][cornerAt(Int3(Mat3(1)[axis]))]);
    return {edge, edges[edge].y != patches[patch][0]};
}

MfemTopology::Numbering MfemTopology::numbering(const std::vector<Int3>& sizes) const {
    std::map<std::vector<int>, Block> blocks; // By their vertices, in order.
    std::vector<Block*> order;
    const auto note = [&](std::vector<int> vertices, std::vector<int> frame) {
        std::ranges::sort(vertices);
        if (const auto [at, isNew] = blocks.emplace(vertices, Block{std::move(frame)}); isNew)
            order.push_back(&at->second);
    };
    for (const Int3& edge : edges)
        note({edge.y, edge.z}, {std::min(edge.y, edge.z), std::max(edge.y, edge.z)});
    for (std::size_t patch = 0; patch < patches.size() && dimension == 3; ++patch)
        for (const auto& [a, b, c, d] : faces) {
            const std::vector<int>& at = patches[patch];
            note({at[a], at[b], at[c], at[d]}, {at[a], at[b], at[d]});
        }

    // Twice over: first to learn the size of each block, and then to number.
    Numbering result{std::vector<std::vector<std::size_t>>(patches.size()),
                     std::size_t(vertexCount)};
    for (const bool numbers : {false, true}) {
        for (std::size_t patch = 0; patch < patches.size(); ++patch)
            blamePatch(patch, [&] {
                result.numbers[patch].clear();
                forEachPoint(sizes[patch], [&](const Int3& index) {
                    const std::vector<int> holder = holderOf(index, sizes[patch], patches[patch]);
                    if (holder.size() == 1 || holder.size() == patches[patch].size()) {
                        result.numbers[patch].push_back(holder.size() == 1 ? std::size_t(holder[0])
                                                        : numbers          ? result.count++
                                                                           : 0);
                        return;
                    }
                    const auto block = blocks.find(holder);
                    if (block == blocks.end())
                        throw Error("an edge of it is not listed");
                    const auto [place, size] =
                        placeIn(block->second, index, sizes[patch], patches[patch]);
                    if (std::exchange(block->second.size, size).value_or(size) != size)
                        throw Error(
                            "it meets another patch with a different number of control points");
                    result.numbers[patch].push_back(block->second.first +
                                                    std::size_t(place.y) * size.x + place.x);
                });
            });
        for (Block* block : numbers ? std::vector<Block*>() : order) {
            const Int2 size = block->size.value_or(Int2(0));
            block->first = std::exchange(result.count, result.count + std::size_t(size.x) * size.y);
        }
    }
    return result;
}

} // namespace lucida
