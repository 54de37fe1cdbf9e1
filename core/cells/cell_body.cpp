#include "core/cells/cell_body.h"

#include "core/base/parallel.h"

#include <algorithm>

namespace lucida {

CellBody::CellBody(std::shared_ptr<const Simplices> split, std::vector<Vec3> positions)
    : simplices(std::move(split)) {
    for (std::size_t i = 0; i < positions.size(); ++i)
        if (simplices->usedPoints[i])
            bounds.extend(positions[i]);
    // Near the origin, points that were floats in the file stay exactly as they were.
    if (!bounds.empty() && glm::length(bounds.centre()) > 2 * bounds.diagonal())
        origin = bounds.centre();
    for (std::size_t i = 0; i < positions.size(); ++i)
        positions[i] = simplices->usedPoints[i] ? positions[i] - origin : Vec3(0);
    simplices->extend(positions);
    points.assign(positions.begin(), positions.end());
    for (std::size_t i = simplices->ownPoints; i < positions.size(); ++i)
        bounds.extend(positions[i] + origin);

    const std::vector<Simplex>& all = simplices->all;
    std::vector<Box> leaves((all.size() + leafSize - 1) / leafSize);
    parallelFor(leaves.size(), 512, [&](std::size_t begin, std::size_t end) {
        for (std::size_t leaf = begin; leaf < end; ++leaf) {
            glm::vec3 low(infinity);
            glm::vec3 high(-infinity);
            for (std::size_t i = leaf * leafSize; i < std::min((leaf + 1) * leafSize, all.size());
                 ++i)
                for (int k = 0; k < 4; ++k) {
                    low = glm::min(low, points[all[i].corners[k]]);
                    high = glm::max(high, points[all[i].corners[k]]);
                }
            leaves[leaf] = {low, high};
        }
    });
    for (levels_.push_back(std::move(leaves)); levels_.back().size() > 1;) {
        std::vector<Box> above((levels_.back().size() + fanOut - 1) / fanOut);
        for (std::size_t i = 0; i < levels_.back().size(); ++i)
            above[i / fanOut].extend(levels_.back()[i]);
        levels_.push_back(std::move(above));
    }
}

void CellBody::search(const std::function<bool(const Box&)>& mayMatter,
                      const std::function<void(std::size_t, std::size_t)>& visit) const {
    descend(levels_.size() - 1, 0, mayMatter, visit);
}

void CellBody::descend(std::size_t level, std::size_t index,
                       const std::function<bool(const Box&)>& mayMatter,
                       const std::function<void(std::size_t, std::size_t)>& visit) const {
    if (index >= levels_[level].size() || !mayMatter(levels_[level][index]))
        return;
    if (level == 0)
        visit(index * leafSize, std::min((index + 1) * leafSize, simplices->all.size()));
    for (std::size_t i = 0; level > 0 && i < fanOut; ++i)
        descend(level - 1, index * fanOut + i, mayMatter, visit);
}

double CellBody::sizeOf(const Simplex& simplex) const {
    const glm::dmat4x3 at = cornersOf(simplex);
    const Vec3 across = glm::cross(at[1] - at[0], at[2] - at[0]);
    return simplex.dimension == 3   ? std::abs(glm::dot(across, at[3] - at[0])) / 6
           : simplex.dimension == 2 ? glm::length(across) / 2
           : simplex.dimension == 1 ? glm::distance(at[0], at[1])
                                    : 1;
}

Vec3 CellBody::centreOf(std::size_t cell) const {
    Vec4 sum(0);
    simplices->cells.forEachPoint(cell,
                                  [&](std::uint32_t point) { sum += Vec4(points[point], 1); });
    return origin + Vec3(sum) / sum.w;
}

} // namespace lucida
