// How much of a light reaches each place within a volume. It is carried through a grid of cells one
// slice at a time, so a direction costs one visit to each cell.
#pragma once

#include "core/volume/voxels.h"

#include <functional>

namespace lucida {

class ShadowGrid {
public:
    /// The cells fill `box`, in the volume's indices. `extinctionAt` is for a scene unit, at a
    /// voxel.
    ShadowGrid(const Box& box, const Mat4& indexToWorld, int cellsOnLongestSide,
               const std::function<double(const Int3&)>& extinctionAt);

    /// For the middle of each cell. The light is at a point of the scene or, with a w of 0, lies in
    /// that direction.
    std::vector<float> transmittancesFrom(const Vec4& light) const;

    std::size_t bytes() const { return extinctions_.size() * sizeof(float); }

    Int3 size;
    Mat4 cellToIndex;
    Mat4 cellToWorld;

private:
    /// Away from the light along an axis, one way. Writes the cells for which that is the main way.
    void sweep(const Vec4& light, int axis, int way, std::vector<float>& into) const;

    std::vector<float> extinctions_;
};

} // namespace lucida
