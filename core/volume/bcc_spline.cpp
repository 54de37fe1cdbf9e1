#include "core/volume/bcc_spline.h"

#include "core/base/parallel.h"
#include "core/volume/voxels.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace lucida {
namespace {

constexpr int side = BccSpline::side;
constexpr double cellVolume = 0.5;

/// Half the height of the cell above a place, or less than nothing beside it.
double halfHeightAt(const Vec2& place) {
    const Vec2 size = glm::abs(place);
    return std::max(size.x, size.y) > 0.5 ? -1 : std::min(0.5, 0.75 - size.x - size.y);
}

/// The share of the cell that a shifted copy overlaps: exactly along z, and summed across.
double overlapAt(const Vec3& shift) {
    constexpr int across = 40;
    const Vec2 size = 1.0 - Vec2(shift);
    double sum = 0;
    for (int i = 0; i < across * across; ++i) {
        const Vec2 place = 0.5 - size * (Vec2(Int2(i % across, i / across)) + 0.5) / double(across);
        const double own = halfHeightAt(place);
        const double other = halfHeightAt(place - Vec2(shift));
        sum += std::max(std::min(own, shift.z + other) - std::max(-own, shift.z - other), 0.0);
    }
    return sum * size.x * size.y / (across * across) / cellVolume;
}

/// Of a function that is the same under any exchange of axes.
std::vector<double> tabulated(const std::function<double(const Int3&)>& valueAt) {
    std::vector<double> values(voxelCount(Int3(side)));
    parallelEach(side, [&](int x) {
        for (int y = 0; y <= x; ++y)
            for (int z = 0; z <= y; ++z) {
                const double value = valueAt({x, y, z});
                std::array at{z, y, x};
                do
                    values[voxelIndex(Int3(side), {at[0], at[1], at[2]})] = value;
                while (std::next_permutation(at.begin(), at.end()));
            }
    });
    return values;
}

std::vector<double> firstOrder() {
    const double whole = overlapAt(Vec3(0));
    return tabulated([&](const Int3& at) { return overlapAt(Vec3(at) / (side - 1.0)) / whole; });
}

/// The first order convolved with itself, at every other of its entries.
std::vector<double> thirdOrder() {
    constexpr int half = side / 2;
    const std::vector<glm::vec4>& first = BccSpline::of(1).table();
    const auto weightAt = [&](const Int3& at) {
        return first[voxelIndex(Int3(side), 2 * glm::abs(at))].x;
    };
    return tabulated([&](const Int3& shift) {
        double sum = 0;
        for (int z = shift.z - half; z <= half; ++z)
            for (int y = shift.y - half; y <= half; ++y)
                for (int x = shift.x - half; x <= half; ++x)
                    sum += weightAt({x, y, z}) * weightAt(Int3(x, y, z) - shift);
        return sum / (half * half * half) / cellVolume;
    });
}

} // namespace

BccSpline::BccSpline(int order) : order_(order) {
    const std::vector<double> weights = order == 1 ? firstOrder() : thirdOrder();
    const auto weightAt = [&](const Int3& at) {
        return weights[voxelIndex(Int3(side), glm::min(glm::abs(at), side - 1))];
    };
    for (int i = 0; i < std::ssize(weights); ++i) {
        const Int3 at(i % side, i / side % side, i / side / side);
        glm::vec4& entry = table_.emplace_back(weights[i]);
        for (int axis = 0; axis < 3; ++axis) {
            const Int3 step(Mat3(1)[axis]);
            entry[axis + 1] =
                float((weightAt(at + step) - weightAt(at - step)) * (side - 1) / (2 * reach()));
        }
    }
}

const BccSpline& BccSpline::of(int order) {
    static const BccSpline first(1);
    if (order == 1)
        return first;
    static const BccSpline third(3);
    return third;
}

bool BccSpline::isInCell(const Vec3& offset, double scale) {
    const Vec3 size = glm::abs(offset) / scale;
    return std::max({size.x, size.y, size.z}) < 0.5 && size.x + size.y + size.z < 0.75;
}

double BccSpline::at(const Vec3& offset) const {
    if (!isInCell(offset, order_ + 1))
        return 0;
    const Vec3 place = glm::abs(offset) / reach() * (side - 1.0);
    double sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const Int3 at = Int3(place) + Int3(corner % 2, corner / 2 % 2, corner / 4);
        const Vec3 shares = 1.0 - glm::abs(place - Vec3(at));
        sum += shares.x * shares.y * shares.z * table_[voxelIndex(Int3(side), at)].x;
    }
    return sum;
}

} // namespace lucida
