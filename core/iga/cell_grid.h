// A grid of cubes over the cells of spline solids, for finding the cell that a point is in.
#pragma once

#include "core/iga/spline_cells.h"
#include "core/volume/empty_space.h"

namespace lucida {

struct CellGrid {
    explicit CellGrid(const std::vector<SplineCell>& cells);

    Vec3 origin{0};
    double cubesPerUnit = 1;
    /// The size of the grid, and bounds on the field in each cube.
    BlockRanges cubes;
    /// For each cube, where its list starts, and then where the last one ends. The lists follow:
    /// the cells whose hulls may reach into the cube, the likeliest first.
    std::vector<std::uint32_t> lists;
};

} // namespace lucida
