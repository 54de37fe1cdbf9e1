// A regular volume as tetrahedra for projection. They need no sorting: the indices of the grid give
// their order from any eye (A. Maximo and others, 2007).
#pragma once

#include "core/cells/volume/seen_points.h"
#include "core/volume/voxels.h"

namespace lucida {

class Lattice {
public:
    /// Over a box of indices, with every nth sample if all would make more than `mostTetrahedra`.
    Lattice(const Box& indices, double mostTetrahedra);

    int stride() const { return stride_; }

    /// Values become fractions of `values`.
    void addPoints(SeenPoints& seen, const Voxels& voxels, const Mat4& indexToWorld,
                   Range values) const;

    /// Calls `take` with the corners of five tetrahedra for each box between samples, nearest
    /// first. The eye is in indices, and has a w of 0 if it is a direction.
    void forEachFrom(const Vec4& eye, const std::function<void(const glm::uvec4&)>& take) const;

private:
    std::vector<int> orderAlong(int axis, const Vec4& eye) const;
    Vec3 placeOf(const Int3& at) const {
        return {places_[0][at.x], places_[1][at.y], places_[2][at.z]};
    }

    int stride_ = 1;
    Int3 size_;
    std::array<std::vector<double>, 3> places_;
};

} // namespace lucida
