// Shares the GPU's memory budget among the volumes of a scene.
#pragma once

#include "core/scene/scene.h"
#include "core/volume/volume.h"
#include "render/frame/gpu.h"

namespace lucida {

/// What one node is to be drawn from.
struct DrawnVoxels {
    /// Reduces the largest volumes, one step at a time, until all that are visible fit the budget.
    DrawnVoxels(Gpu& gpu, const Scene& scene, const Node& node);

    /// `components` is red, green and blue if the node shows its own colours, and otherwise empty.
    FieldStep step;
    int reduction = 1;
    /// From its indices to those of the full grid.
    Vec3 scale{1};
    /// The most that it may take in a faster layout.
    std::size_t allowance = 0;
};

/// As `reduce` makes them, and kept for as long as the voxels are.
VoxelsPtr reducedVoxels(Gpu& gpu, const VoxelsPtr& voxels, int factor, bool labels);

} // namespace lucida
