// A vector field as arrows, evenly spaced however the cells are graded.
#pragma once

#include "core/cells/facets.h"

namespace lucida {

struct ArrowPlan {
    /// In one block.
    static constexpr std::size_t mostArrows = 40'000;

    std::size_t array = 0;
    double spacing = 1;
    double lengthPerUnit = 1; ///< Of the vector's magnitude.
    double longest = 1;
    /// Planes in the node's coordinates. Arrows start only on the positive side of all `clips`.
    std::vector<Vec4> clips{};
    /// They stand on these and, with `onSkin`, on the boundary. With neither, they fill the cells.
    std::vector<Vec4> sections{};
    bool onSkin = false;

    bool operator==(const ArrowPlan&) const = default;
};

/// Each has the value of the shown field at its tail.
CellFacets arrowsOf(const ShownCells& shown, const ArrowPlan& plan);

} // namespace lucida
