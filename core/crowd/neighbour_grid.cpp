#include "core/crowd/neighbour_grid.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lucida {

NeighbourGrid::NeighbourGrid(const std::vector<glm::vec2>& points, float radius)
    : points_(points), radius_(radius), next_(points.size()) {
    glm::vec2 high = origin_ = points.empty() ? glm::vec2(0) : points[0];
    for (const glm::vec2& point : points) {
        origin_ = glm::min(origin_, point);
        high = glm::max(high, point);
    }
    // Where the points are few and far apart the cells grow, and so are never many more than they.
    const glm::vec2 extent = high - origin_;
    cellsPerUnit_ = 1 / std::max(1.001F * radius, std::max(extent.x, extent.y) /
                                                      (2 * std::sqrt(float(points.size())) + 1));
    size_ = Int2(extent * cellsPerUnit_) + 1;
    heads_.assign(std::size_t(size_.x) * size_.y, none);
    for (std::uint32_t i = 0; i < points.size(); ++i) {
        const Int2 cell = cellOf(points[i]);
        next_[i] = std::exchange(heads_[std::size_t(cell.y) * size_.x + cell.x], i);
    }
}

} // namespace lucida
