#include "core/deform/warped_space.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

struct Extent {
    glm::vec3 low;
    glm::vec3 high;
};

class Carrier {
public:
    Carrier(const Warp& warp, const Mat4& indexToWorld)
        : warp_(warp), toWorld_(indexToWorld), toIndex_(glm::inverse(indexToWorld)) {}

    glm::vec3 carried(const Vec3& index) const {
        return transformPoint(toIndex_, warp_.apply(transformPoint(toWorld_, index)));
    }

    /// A cell that is pulled far apart is divided, as it may lie across a cut.
    void add(const Box& cell, const std::array<glm::vec3, 8>& corners, int divisions,
             std::vector<Extent>& into) const {
        Extent all{corners[0], corners[0]};
        for (const glm::vec3& corner : corners)
            all = {glm::min(all.low, corner), glm::max(all.high, corner)};
        const auto width = float(cell.diagonal());
        if (glm::distance(all.low, all.high) < (divisions > 0 ? 3.0F : 8.0F) * width) {
            into.push_back(all);
        } else if (divisions == 0) {
            for (const glm::vec3& corner : corners)
                into.push_back({corner - 1.5F * width, corner + 1.5F * width});
        } else {
            for (const Vec3& corner : cell.corners()) {
                const Box part{glm::min(corner, cell.centre()), glm::max(corner, cell.centre())};
                std::array<glm::vec3, 8> own{};
                std::ranges::transform(part.corners(), own.begin(),
                                       [&](const Vec3& index) { return carried(index); });
                add(part, own, divisions - 1, into);
            }
        }
    }

private:
    const Warp& warp_;
    Mat4 toWorld_;
    Mat4 toIndex_;
};

bool isFilled(const DistanceMap& map, const Int3& first, int blocks) {
    const Int3 last = glm::min(first + blocks, map.size);
    if (map.distances[voxelIndex(map.size, glm::min(first, map.size - 1))] >= blocks)
        return false;
    for (Int3 at = first; at.z < last.z; ++at.z)
        for (at.y = first.y; at.y < last.y; ++at.y)
            for (at.x = first.x; at.x < last.x; ++at.x)
                if (map.distances[voxelIndex(map.size, at)] == 0)
                    return true;
    return false;
}

/// For each layer of cells.
std::vector<std::vector<Extent>> carry(const Carrier& carrier, const Box& part,
                                       const DistanceMap* filled, int side) {
    const Int3 first(glm::max(part.low, 0.0) / double(side));
    const Int3 cells = glm::max(Int3(glm::ceil(part.high / double(side))) - first, 1);
    const auto cornerAt = [&](const Int3& node) {
        return glm::clamp(Vec3((first + node) * side) - Vec3(glm::equal(node, Int3(0))), part.low,
                          part.high);
    };
    std::vector<std::vector<Extent>> layers(cells.z);
    parallelEach(cells.z, [&](int z) {
        const Int3 nodes(cells.x + 1, cells.y + 1, 2);
        std::vector<std::optional<glm::vec3>> known(voxelCount(nodes));
        for (Int3 at(0, 0, z); at.y < cells.y; ++at.y)
            for (at.x = 0; at.x < cells.x; ++at.x) {
                if (filled &&
                    !isFilled(*filled, (first + at) * side / filled->side, side / filled->side))
                    continue;
                std::array<glm::vec3, 8> corners{};
                for (int k = 0; k < 8; ++k) {
                    const Int3 step(k % 2, k / 2 % 2, k / 4);
                    std::optional<glm::vec3>& corner =
                        known[voxelIndex(nodes, Int3(at.x, at.y, 0) + step)];
                    corner = corner ? *corner : carrier.carried(cornerAt(at + step));
                    corners[k] = *corner;
                }
                carrier.add({cornerAt(at), cornerAt(at + 1)}, corners, 1, layers[z]);
            }
    });
    return layers;
}

int sideFor(const Box& box, double mostCells, int multiple) {
    int side = multiple;
    for (Vec3 count;
         (count = glm::ceil((box.high - box.low) / double(side)) + 1.0).x * count.y * count.z >
         mostCells;)
        side += multiple * (1 + side / multiple / 8);
    return side;
}

} // namespace

WarpedSpace::WarpedSpace(const Warp& warp, const Mat4& indexToWorld, const Box& part,
                         const DistanceMap* filled, double mostCells)
    : map({}, {}) {
    const int side = sideFor(part, filled ? mostCells : 30'000, filled ? filled->side : 1);
    const std::vector<std::vector<Extent>> layers =
        carry(Carrier(warp, indexToWorld), part, filled, side);
    // A cell's faces bulge between its corners, and a grid of shifts is only as exact as its own
    // cells.
    double bulge = 0.1 * side;
    for (const Stage& stage : warp.stages())
        bulge += stage.grid ? 0.6 * stage.grid->spacing /
                                  std::cbrt(std::abs(glm::determinant(indexToWorld)))
                            : 0;
    Box all;
    for (const std::vector<Extent>& layer : layers)
        for (const auto& [low, high] : layer)
            all.extend(Box{Vec3(low) - bulge, Vec3(high) + bulge});
    if (all.empty() || !std::isfinite(all.diagonal()))
        all = {Vec3(0), Vec3(1)};
    origin = glm::floor(all.low);
    box.high = all.high - origin;

    BlockRanges blocks;
    blocks.side = sideFor(box, 2 * mostCells, 1);
    blocks.size = Int3(box.high / double(blocks.side)) + 1;
    blocks.ranges.resize(voxelCount(blocks.size), glm::vec2(0));
    const auto blockOf = [&](const Vec3& index) {
        return glm::clamp(Int3((index - origin) / double(blocks.side)), Int3(0), blocks.size - 1);
    };
    for (const std::vector<Extent>& layer : layers)
        for (const Extent& extent : layer) {
            const Int3 low = blockOf(Vec3(extent.low) - bulge);
            const Int3 high = blockOf(Vec3(extent.high) + bulge);
            for (int z = low.z; z <= high.z; ++z)
                for (int y = low.y; y <= high.y; ++y)
                    std::fill_n(&blocks.ranges[voxelIndex(blocks.size, {low.x, y, z})],
                                high.x - low.x + 1, glm::vec2(1));
        }
    map = {blocks, {{1, 1}}};
}

} // namespace lucida
