// Puts tetrahedra in order from the eye, for projection.
#pragma once

#include "core/cells/volume/boundary_crossings.h"

namespace lucida {

/// By the depths of their centroids, and then by number. Neighbours of unlike shape may be swapped.
void sortByCentroid(std::vector<std::uint32_t>& tetrahedra, const TetMesh& mesh,
                    const SeenPoints& seen);

/// The same tetrahedra, so that none comes before one that hides it. They should be sorted by
/// centroid, which then decides between cells that hide each other in a ring.
///
/// Neighbours are ordered by the face between them (P. Williams, 1992). Across gaps, they are
/// ordered wherever a pixel's line leaves one and enters another (R. Cook and others, 2004), which
/// `crossings` gives with its exits.
void sortByAdjacency(std::vector<std::uint32_t>& tetrahedra, const TetMesh& mesh,
                     const SeenPoints& seen, const BoundaryCrossings& crossings);

} // namespace lucida
