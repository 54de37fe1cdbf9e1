// For each tile of a picture, the cells in which its rays may meet an isosurface, from the nearest
// on.
#pragma once

#include "core/iga/spline_cells.h"
#include "render/frame/projection.h"

namespace lucida {

struct CellTiles {
    static constexpr int side = 8; ///< In pixels.

    /// `levels` are in the cells' units, and `cuts` in their coordinates. The lists serve for any
    /// offset of the pixels.
    CellTiles(const std::vector<SplineCell>& cells, const std::vector<float>& levels,
              const std::vector<Vec4>& cuts, const Projection& view, const Mat4& ownToWorld);

    Int2 size;
    std::vector<SplineCell> seen; ///< The cells that the lists count in.
    /// For each tile, where its list starts and ends. The lists follow, and each entry is a cell,
    /// a level, the least depth at which it may be met, and the cell's bend.
    std::vector<glm::uvec4> rows;
    /// The runs of tiles that have any.
    std::vector<PixelRect> runs;
};

} // namespace lucida
