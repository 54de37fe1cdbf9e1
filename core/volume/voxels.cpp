#include "core/volume/voxels.h"

namespace lucida {

double Voxels::at(const Int3& voxel) const {
    return toPhysical(visit([&](const auto* v) { return double(v[voxelIndex(size, voxel)]); }));
}

double Voxels::interpolated(const Vec3& position) const {
    const Vec3 inside = glm::clamp(position, Vec3(0), Vec3(size - 1));
    const Int3 first(inside);
    const Vec3 fraction = inside - Vec3(first);
    double sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const Int3 step(corner % 2, corner / 2 % 2, corner / 4);
        const Vec3 weights = glm::mix(1.0 - fraction, fraction, Vec3(step));
        // A corner of no weight may lie past the edge, or hold a NaN that must not spread.
        if (const double weight = weights.x * weights.y * weights.z; weight > 0)
            sum += weight * at(first + step);
    }
    return sum;
}

} // namespace lucida
