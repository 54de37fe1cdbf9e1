// Finds the cell that a point is in, and where in it.
#pragma once

#include "core/cells/cell_body.h"

namespace lucida {

struct CellLocation {
    std::uint32_t cell;
    /// The point as a blend of points of the body. Added points come only from polyhedra, polygons
    /// and shells.
    std::vector<Simplices::Blend> blends;
};

/// In a solid by its own shape functions, curved or not, or else on a shell or a line within a
/// thousandth of the body's size.
std::optional<CellLocation> locate(const CellBody& body, const Vec3& point);

} // namespace lucida
