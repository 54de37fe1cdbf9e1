// Finds the points near a place. Each cell of a grid has a linked list of its points, and all the
// lists are made in one pass, with no sorting and no limit to a cell.
#pragma once

#include "core/base/math.h"
#include <cstdint>
#include <vector>

namespace lucida {

class NeighbourGrid {
public:
    /// The points must outlive it.
    NeighbourGrid(const std::vector<glm::vec2>& points, float radius);

    /// Calls `visit(index, offset)` for each point that is within the radius, in a fixed order.
    template <class Visit>
    void forEachNear(const glm::vec2& place, Visit visit) const {
        const Int2 low = glm::max(cellOf(place) - 1, 0);
        const Int2 high = glm::min(cellOf(place) + 1, size_ - 1);
        for (int y = low.y; y <= high.y; ++y)
            for (int x = low.x; x <= high.x; ++x)
                for (std::uint32_t i = heads_[std::size_t(y) * size_.x + x]; i != none;
                     i = next_[i])
                    if (const glm::vec2 offset = points_[i] - place;
                        glm::dot(offset, offset) < radius_ * radius_)
                        visit(i, offset);
    }

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    Int2 cellOf(const glm::vec2& place) const {
        return glm::clamp((place - origin_) * cellsPerUnit_, glm::vec2(0), glm::vec2(size_ - 1));
    }

    const std::vector<glm::vec2>& points_;
    float radius_;
    glm::vec2 origin_{0};
    float cellsPerUnit_ = 1;
    Int2 size_{1};
    std::vector<std::uint32_t> heads_;
    std::vector<std::uint32_t> next_;
};

} // namespace lucida
