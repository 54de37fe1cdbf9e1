// Splits a grid that one texture cannot hold. Bricks share out the samples of each ray without
// moving them, so the picture is the one that a single texture would give.
#pragma once

#include "core/base/math.h"

#include <vector>

namespace lucida {

struct Brick {
    /// Voxels that are stored past the owned ones on each side, for gradients and for the step over
    /// which an isosurface is refined.
    static constexpr int apron = 4;

    Int3 first; ///< Of the voxels in its texture.
    Int3 size;
    /// The positions whose samples it takes. At the sides of the grid it reaches on outwards.
    Box owned;
};

/// As few as the limits allow. `longestSide` must be more than twice the apron.
std::vector<Brick> splitIntoBricks(const Int3& size, int longestSide, std::size_t mostVoxels);

/// Indices into `bricks`, in an order in which every ray from `eye` meets them.
std::vector<std::size_t> frontToBack(const std::vector<Brick>& bricks, const Vec3& eye);

} // namespace lucida
