#include "core/cells/volume/lattice.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lucida {

Lattice::Lattice(const Box& indices, double mostTetrahedra) {
    const auto count = [&] {
        const Vec3 boxes = glm::max(glm::ceil((indices.high - indices.low) / double(stride_)), 1.0);
        return 5 * boxes.x * boxes.y * boxes.z;
    };
    while (count() > mostTetrahedra)
        ++stride_;
    for (int axis = 0; axis < 3; ++axis) {
        places_[axis] = {indices.low[axis]};
        for (double at = std::floor(indices.low[axis]) + stride_; at < indices.high[axis];
             at += stride_)
            places_[axis].push_back(at);
        places_[axis].push_back(indices.high[axis]);
        size_[axis] = int(places_[axis].size());
    }
}

void Lattice::addPoints(SeenPoints& seen, const Voxels& voxels, const Mat4& indexToWorld,
                        Range values) const {
    seen.points.resize(voxelCount(size_));
    parallelEach(size_.z, [&](int z) {
        for (Int3 at(0, 0, z); at.y < size_.y; ++at.y)
            for (at.x = 0; at.x < size_.x; ++at.x)
                seen.points[voxelIndex(size_, at)] =
                    seen.see(transformPoint(indexToWorld, placeOf(at)),
                             values.fractionOf(voxels.interpolated(placeOf(at))));
    });
}

std::vector<int> Lattice::orderAlong(int axis, const Vec4& eye) const {
    const std::vector<double>& places = places_[axis];
    const auto isBelowEye = [&](double place) { return place * eye.w < eye[axis]; };
    const auto above = std::partition_point(places.begin(), places.end(), isBelowEye);
    // From the layer that the eye is in, down to the first, and then up to the last.
    std::vector<int> order(places.size() - 1);
    std::iota(order.begin(), order.end(), 0);
    std::reverse(order.begin(),
                 order.begin() + std::min(above - places.begin(), std::ssize(order)));
    return order;
}

void Lattice::forEachFrom(const Vec4& eye,
                          const std::function<void(const glm::uvec4&)>& take) const {
    const auto splitBox = [&](const Int3& box) {
        // Every other box is split as a mirror image, so that their diagonals meet.
        const int mirrored = (box.x + box.y + box.z) % 2;
        const auto cornerOf = [&](int bits) {
            return box + Int3(bits % 2 ^ mirrored, bits / 2 % 2, bits / 4);
        };
        const auto indicesOf = [&](const glm::ivec4& bits) {
            glm::uvec4 indices;
            for (int k = 0; k < 4; ++k)
                indices[k] = std::uint32_t(voxelIndex(size_, cornerOf(bits[k])));
            return indices;
        };
        constexpr std::array tips{0, 3, 5, 6};
        std::array<bool, 4> inFront{};
        for (std::size_t i = 0; i < tips.size(); ++i) {
            const Vec3 tip = placeOf(cornerOf(tips[i]));
            const Vec3 across = placeOf(cornerOf(tips[i] ^ 7)) - tip;
            const Vec3 reached = (Vec3(eye) - tip * eye.w) / across;
            inFront[i] = reached.x + reached.y + reached.z < eye.w;
        }
        for (const bool front : {true, false}) {
            for (std::size_t i = 0; i < tips.size(); ++i)
                if (inFront[i] == front)
                    take(indicesOf(tips[i] ^ glm::ivec4(0, 1, 2, 4)));
            if (front)
                take(indicesOf({1, 2, 4, 7}));
        }
    };
    const std::array orders{orderAlong(0, eye), orderAlong(1, eye), orderAlong(2, eye)};
    for (const int z : orders[2])
        for (const int y : orders[1])
            for (const int x : orders[0])
                splitBox({x, y, z});
}

} // namespace lucida
