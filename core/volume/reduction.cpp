#include "core/volume/reduction.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace lucida {
namespace {

/// For each new sample along an axis, the first and last old one that it is made of. They lie
/// evenly about its place.
std::vector<Int2> footprints(int before, int after, double reach) {
    std::vector<Int2> all(after);
    for (int i = 0; i < after; ++i) {
        const double place = after > 1 ? double(i) * (before - 1) / (after - 1) : 0;
        const double half = std::min({reach, place, before - 1 - place});
        all[i] = {std::lround(place - half), std::lround(place + half)};
    }
    return all;
}

template <class T>
T meanOf(const T* values, const Int3& size, const Int2& xs, const Int2& ys, const Int2& zs) {
    double sum = 0;
    double count = 0;
    for (int z = zs.x; z <= zs.y; ++z)
        for (int y = ys.x; y <= ys.y; ++y) {
            const T* row = values + voxelIndex(size, {0, y, z});
            for (int x = xs.x; x <= xs.y; ++x)
                if (std::isfinite(row[x])) {
                    sum += row[x];
                    ++count;
                }
        }
    return T(std::is_integral_v<T> ? std::round(sum / count) : sum / count);
}

} // namespace

Int3 reducedSize(const Int3& size, int factor) {
    return (size + factor - 2) / factor + 1;
}

VoxelsPtr reduce(const Voxels& voxels, int factor, bool labels) {
    Voxels result = voxels;
    const Int3 size = result.size = reducedSize(voxels.size, factor);
    std::array<std::vector<Int2>, 3> spans;
    for (int axis = 0; axis < 3; ++axis)
        spans[axis] = footprints(voxels.size[axis], size[axis], labels ? 0 : (factor - 1) / 2.0);
    Bytes bytes(result.count() * result.bytesPerVoxel());
    voxels.visit([&]<class T>(const T* values) {
        parallelEach(size.z, [&](int z) {
            T* to = &bytes.as<T>()[voxelIndex(size, {0, 0, z})];
            for (const Int2& ys : spans[1])
                for (const Int2& xs : spans[0])
                    *to++ = meanOf(values, voxels.size, xs, ys, spans[2][z]);
        });
    });
    result.memory = std::make_shared<Bytes>(std::move(bytes));
    result.offset = 0;
    return std::make_shared<Voxels>(std::move(result));
}

} // namespace lucida
