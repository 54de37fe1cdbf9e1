#include "core/iga/hierarchy.h"

#include "core/base/bytes.h"
#include "core/base/grid_index.h"

#include <fmt/format.h>

#include <algorithm>

namespace lucida {
namespace {

constexpr double mostElements = 4e6;
constexpr double mostNumbers = 2.5e8;

std::vector<double> breaksOf(const KnotVector& basis) {
    std::vector<double> breaks = basis.knots;
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    return breaks;
}

/// Calls `visit` with the flat index of each cell from `low` up to `high`.
template <class Visit>
void forEachIn(const Int3& low, const Int3& high, const Int3& size, Visit visit) {
    for (std::size_t i = 0; i < voxelCount(glm::max(high - low, 0)); ++i)
        visit(voxelIndex(size, low + voxelAt(high - low, i)));
}

/// Inserts a knot in the middle of each span along one axis, by the Oslo algorithm.
void halve(SplineNet& net, std::size_t axis) {
    const KnotVector coarse = net.bases[axis];
    KnotVector& fine = net.bases[axis];
    const std::vector<double> breaks = breaksOf(coarse);
    for (std::size_t i = 1; i < breaks.size(); ++i)
        fine.knots.push_back((breaks[i - 1] + breaks[i]) / 2);
    std::ranges::sort(fine.knots);

    auto stride = std::size_t(net.components);
    for (std::size_t before = 0; before < axis; ++before)
        stride *= net.bases[before].poleCount();
    const std::size_t blocks = net.coefficients.size() / (stride * coarse.poleCount());
    std::vector<double> result(blocks * fine.poleCount() * stride);
    for (std::size_t row = 0; row < fine.poleCount(); ++row) {
        const std::size_t knot = std::clamp<std::size_t>(
            std::ranges::upper_bound(coarse.knots, fine.knots[row]) - coarse.knots.begin() - 1,
            coarse.degree, coarse.poleCount() - 1);
        const auto factors =
            coarse.blossom(knot, std::span(fine.knots).subspan(row + 1, coarse.degree));
        for (std::size_t block = 0; block < blocks; ++block)
            for (int i = 0; i <= coarse.degree; ++i)
                for (std::size_t j = 0; j < stride; ++j)
                    result[(block * fine.poleCount() + row) * stride + j] +=
                        factors[i] *
                        net.coefficients[(block * coarse.poleCount() + knot - coarse.degree + i) *
                                             stride +
                                         j];
    }
    net.coefficients = std::move(result);
}

/// The level of each element of the finest grid.
struct Levels {
    Levels(const SplineNet& net, const std::vector<RefinedBox>& boxes) {
        for (const RefinedBox& box : boxes)
            finest = std::max(finest, box.level);
        double elements = 1;
        double numbers = net.components;
        for (const KnotVector& basis : net.bases) {
            const auto spans = double(breaksOf(basis).size() - 1);
            elements *= std::ldexp(spans, finest);
            numbers *= double(basis.poleCount()) + std::ldexp(spans, finest) - spans;
        }
        if (elements > mostElements)
            throw Error(
                fmt::format("its finest level would have more than {:.0f} elements", mostElements));
        if (numbers > mostNumbers)
            throw Error(
                fmt::format("its finest level would have more than {:.0f} numbers", mostNumbers));
        requireMemory(12 * numbers);
        for (int axis = 0; axis < std::ssize(net.bases); ++axis)
            size[axis] = int(breaksOf(net.bases[axis]).size() - 1) << finest;
        cells.resize(voxelCount(size));
        for (const RefinedBox& box : boxes) {
            const auto scaled = [&](const Int3& corner) {
                return Int3(glm::clamp(Vec3(corner) * std::ldexp(1.0, finest - box.level), Vec3(0),
                                       Vec3(size)));
            };
            forEachIn(scaled(box.low), scaled(box.high), size,
                      [&](std::size_t i) { cells[i] = std::max<int>(cells[i], box.level); });
        }
    }

    int finest = 0;
    Int3 size{1};
    std::vector<std::uint8_t> cells;
};

} // namespace

SplineNet flattened(const SplineNet& net, const std::vector<RefinedBox>& boxes, bool truncated) {
    std::ranges::for_each(net.bases, checkBasis);
    const Levels levels(net, boxes);
    const auto components = std::size_t(net.components);
    SplineNet flat{net.bases, net.components, std::vector<double>(net.poleCount() * components)};
    std::size_t taken = 0;
    for (int level = 0; level <= levels.finest; ++level) {
        Int3 size(1);
        std::array<std::vector<int>, 3> cellOfKnot; // In the finest grid.
        for (std::size_t axis = 0; axis < flat.bases.size(); ++axis) {
            if (level > 0)
                halve(flat, axis);
            size[int(axis)] = int(flat.bases[axis].poleCount());
            const std::vector<double> breaks = breaksOf(flat.bases[axis]);
            for (const double knot : flat.bases[axis].knots)
                cellOfKnot[axis].push_back(
                    int(std::ranges::lower_bound(breaks, knot) - breaks.begin())
                    << (levels.finest - level));
        }
        // A function is active if the least level under it is its own.
        for (std::size_t function = 0; function < flat.poleCount(); ++function) {
            const Int3 index = voxelAt(size, function);
            Int3 low(0);
            Int3 high(1);
            for (int axis = 0; axis < std::ssize(flat.bases); ++axis) {
                low[axis] = cellOfKnot[axis][index[axis]];
                high[axis] = cellOfKnot[axis][index[axis] + flat.bases[axis].degree + 1];
            }
            int least = levels.finest;
            forEachIn(low, high, levels.size,
                      [&](std::size_t i) { least = std::min<int>(least, levels.cells[i]); });
            for (std::size_t k = 0; k < components && least >= level; ++k) {
                double& value = flat.coefficients[function * components + k];
                value = truncated ? 0 : value;
                if (least == level && taken++ < net.coefficients.size())
                    value += net.coefficients[taken - 1];
            }
        }
    }
    if (taken != net.coefficients.size())
        throw Error(fmt::format(
            "its levels call for {} control points of {} numbers, and it has {} numbers",
            taken / components, components, net.coefficients.size()));
    for (const std::uint8_t level : levels.cells)
        flat.doublings.push_back(std::uint8_t(levels.finest - level));
    return flat;
}

} // namespace lucida
