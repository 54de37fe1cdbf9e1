#include "core/volume/depth.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

/// Calls `visit` with the first index and the stride of each line along an axis, from several
/// threads.
template <class Visit>
void forEachLine(const Int3& size, int axis, Visit visit) {
    const std::array<std::size_t, 3> strides{1, std::size_t(size.x),
                                             voxelCount({size.x, size.y, 1})};
    const int inner = axis == 0 ? 1 : 0;
    const int outer = axis == 2 ? 1 : 2;
    parallelEach(size[outer], [&](int slab) {
        for (int row = 0; row < size[inner]; ++row)
            visit(slab * strides[outer] + row * strides[inner], strides[axis]);
    });
}

/// Replaces squared distances by the lower envelope of the parabolas on them (P. Felzenszwalb and
/// D. Huttenlocher, 2012).
void spread(float* line, std::size_t stride, int count, double spacing) {
    struct Parabola {
        double place;
        double height;
        double from; ///< Where it becomes the lowest.
    };
    thread_local std::vector<Parabola> lowest;
    lowest.clear();
    for (int i = 0; i < count; ++i) {
        Parabola next{i * spacing, line[i * stride], -infinity};
        if (std::isinf(next.height))
            continue;
        for (; !lowest.empty(); lowest.pop_back()) {
            const Parabola& last = lowest.back();
            next.from = ((next.height - last.height) / (next.place - last.place) + next.place +
                         last.place) /
                        2;
            if (next.from > last.from)
                break;
        }
        lowest.push_back(next);
    }
    for (int i = count - 1; i >= 0 && !lowest.empty(); --i) {
        while (lowest.back().from > i * spacing)
            lowest.pop_back();
        const double along = i * spacing - lowest.back().place;
        line[i * stride] = float(lowest.back().height + along * along);
    }
}

} // namespace

void spreadSquaredDistances(std::vector<float>& squares, const Int3& size, const Vec3& spacing) {
    for (int axis = 0; axis < 3; ++axis)
        forEachLine(size, axis, [&](std::size_t first, std::size_t stride) {
            spread(&squares[first], stride, size[axis], spacing[axis]);
        });
}

std::vector<float> depthsBelow(const Voxels& voxels, double surface, const Vec3& spacing) {
    std::vector<float> depths(voxels.count(), float(infinity));
    const double level = voxels.toStored(surface);
    voxels.visit([&](const auto* values) {
        for (int axis = 0; axis < 3; ++axis)
            forEachLine(voxels.size, axis, [&](std::size_t first, std::size_t stride) {
                const int count = voxels.size[axis];
                for (const int way : {1, -1})
                    for (int i = way > 0 ? 0 : count - 1;
                         i >= 0 && i < count && !(values[first + i * stride] >= level); i += way)
                        depths[first + i * stride] = 0;
            });
    });
    spreadSquaredDistances(depths, voxels.size, spacing);
    for (float& depth : depths)
        depth = std::sqrt(depth);
    return depths;
}

} // namespace lucida
