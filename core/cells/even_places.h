// Places that are spread evenly through cells, however the cells are graded.
#pragma once

#include "core/cells/block_step.h"

namespace lucida {

struct CellPlace {
    const Simplex* simplex;
    Vec4 weights; ///< Of its corners.
};

/// In the solids or, if there are none, on what else has most dimensions. `kept` may be null.
std::vector<CellPlace> evenPlacesIn(const CellBody& body, const KeptCells* kept, std::size_t count);

/// Shares out `count` places among simplices by their sizes, and calls `take` with the index and
/// the weights of each. They are even if the simplices are in an order that keeps neighbours
/// together.
void shareOutPlaces(const std::vector<float>& sizes, int dimension, std::size_t count,
                    const std::function<void(std::size_t, const Vec4&)>& take);

} // namespace lucida
