// Finds which tetrahedra share a face.
#pragma once

#include "core/cells/simplices.h"

namespace lucida {

/// As Simplices::neighbours. Two are joined only if they lie on opposite sides of the face, so a
/// walk along a line never turns back where cells overlap.
std::vector<glm::uvec4> findNeighbours(std::span<const Simplex> tetrahedra, std::size_t points,
                                       const Progress& progress);

} // namespace lucida
