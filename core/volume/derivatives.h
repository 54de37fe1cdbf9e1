// How a volume's value changes, in its own units for each mean spacing of its voxels.
#pragma once

#include "core/volume/voxels.h"

namespace lucida {

class Derivatives {
public:
    /// The voxels must outlive it. They may be `reduction` times as coarse as those whose spacing
    /// counts.
    Derivatives(const Voxels& voxels, const Mat4& indexToWorld, double reduction = 1);

    /// By central differences, with the edge repeated, as the shaders take it.
    Vec3 gradientAt(const Int3& voxel) const;
    Vec3 gradientAt(const Vec3& position) const;
    /// The Laplacian. It passes through zero in the middle of a boundary.
    double secondAt(const Int3& voxel) const;

    /// A step of one mean spacing along a direction, in indices.
    Vec3 stepAlong(const Vec3& direction) const { return direction * fromIndices_; }

private:
    /// The values before and after, along each axis.
    std::array<Vec3, 2> around(const Int3& voxel) const;

    const Voxels& voxels_;
    Mat3 fromIndices_;
};

} // namespace lucida
