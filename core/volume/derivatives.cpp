#include "core/volume/derivatives.h"

#include "core/volume/reconstruction.h"
#include "core/volume/volume.h"

namespace lucida {

Derivatives::Derivatives(const Voxels& voxels, const Mat4& indexToWorld, double reduction)
    : voxels_(voxels), fromIndices_(glm::transpose(glm::inverse(Mat3(indexToWorld))) *
                                    (glm::dot(spacingOf(indexToWorld), Vec3(1)) / 3 / reduction)) {}

std::array<Vec3, 2> Derivatives::around(const Int3& voxel) const {
    const Int3& size = voxels_.size;
    const std::array<std::ptrdiff_t, 3> strides{1, size.x, std::ptrdiff_t(size.x) * size.y};
    return voxels_.visit([&](const auto* values) {
        const auto* const own = values + voxelIndex(size, voxel);
        std::array<Vec3, 2> both{};
        for (int axis = 0; axis < 3; ++axis) {
            both[0][axis] = voxels_.toPhysical(own[voxel[axis] > 0 ? -strides[axis] : 0]);
            both[1][axis] =
                voxels_.toPhysical(own[voxel[axis] + 1 < size[axis] ? strides[axis] : 0]);
        }
        return both;
    });
}

Vec3 Derivatives::gradientAt(const Int3& voxel) const {
    const auto [before, after] = around(voxel);
    return fromIndices_ * ((after - before) / 2.0);
}

Vec3 Derivatives::gradientAt(const Vec3& position) const {
    return fromIndices_ * Reconstruction().gradientAt(voxels_, position);
}

double Derivatives::secondAt(const Int3& voxel) const {
    const auto [before, after] = around(voxel);
    const Vec3 bends = before + after - 2 * voxels_.at(voxel);
    double sum = 0;
    for (int axis = 0; axis < 3; ++axis)
        sum += bends[axis] * glm::dot(fromIndices_[axis], fromIndices_[axis]);
    return sum;
}

} // namespace lucida
