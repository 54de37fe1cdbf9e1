#include "core/cells/simplices.h"

#include "core/cells/adjacency.h"
#include "core/cells/cell_splitter.h"

#include <algorithm>
#include <map>

namespace lucida {
namespace {

/// Puts two zeros before each of the lowest 21 bits.
std::uint64_t spread(std::uint64_t bits) {
    bits = (bits | bits << 32U) & 0x1F00000000FFFFU;
    bits = (bits | bits << 16U) & 0x1F0000FF0000FFU;
    bits = (bits | bits << 8U) & 0x100F00F00F00F00FU;
    bits = (bits | bits << 4U) & 0x10C30C30C30C30C3U;
    return (bits | bits << 2U) & 0x1249249249249249U;
}

bool isFinite(const Vec3& point) {
    return glm::all(glm::lessThan(glm::abs(point), Vec3(1e30)));
}

struct Ranked {
    std::uint64_t place;   ///< Along a Morton curve.
    std::uint32_t mixture; ///< Of its points, in any order.
    std::uint32_t cell;

    auto operator<=>(const Ranked&) const = default;
};

std::vector<Ranked> alongCurve(const CellList& cells, std::span<const Vec3> points,
                               Simplices::Faults& faults) {
    Box whole;
    for (const Vec3& point : points)
        if (isFinite(point))
            whole.extend(point);
    const double scale = 2e6 / std::max(whole.diagonal(), 1e-300);
    std::vector<Ranked> order;
    order.reserve(cells.size());
    for (std::uint32_t cell = 0; cell < cells.size(); ++cell) {
        if (cells.types[cell] == CellType::Empty)
            continue;
        Box box;
        bool placed = true;
        std::uint32_t mixture = 0;
        cells.forEachPoint(cell, [&](std::uint32_t point) {
            placed = placed && isFinite(points[point]);
            box = {glm::min(box.low, points[point]), glm::max(box.high, points[point])};
            mixture += std::uint32_t(spread(point * 2654435761U >> 11U) % 4294967291U);
        });
        faults.unplaced += placed ? 0 : 1;
        if (!placed || box.empty())
            continue;
        const glm::u64vec3 at((box.centre() - whole.low) * scale);
        order.push_back({spread(at.x) | spread(at.y) << 1U | spread(at.z) << 2U, mixture, cell});
    }
    std::sort(order.begin(), order.end());
    return order;
}

bool repeats(const CellList& cells, const Ranked& a, const Ranked& b) {
    const auto first = cells.nodesOf(a.cell);
    const auto second = cells.nodesOf(b.cell);
    return a.place == b.place && a.mixture == b.mixture &&
           cells.types[a.cell] == cells.types[b.cell] &&
           std::is_permutation(first.begin(), first.end(), second.begin(), second.end());
}

/// Turns left-handed cells right-handed. Programs differ on which way round most types go, so of
/// those only the fewer count as inverted. Flat ones go with the most.
void orient(Simplices& simplices, const std::vector<signed char>& hands, std::size_t tetrahedra) {
    std::array<std::array<std::size_t, 3>, 256> counts{};
    const auto countsFor = [&](std::size_t cell) -> auto& {
        return counts[std::size_t(simplices.cells.types[cell])];
    };
    for (std::size_t i = 0; i < tetrahedra; ++i)
        if (const std::uint32_t cell = simplices.all[i].cell;
            i == 0 || simplices.all[i - 1].cell != cell)
            ++countsFor(cell)[1 + hands[cell]];
    for (std::size_t type = 0; type < counts.size(); ++type) {
        const auto& [left, flat, right] = counts[type];
        // Some programs, such as DOLFINx, list a tetrahedron's points in any order.
        const bool unordered =
            left + right > 100 && 3 * std::min(left, right) > std::max(left, right);
        simplices.faults.inverted += CellType(type) != CellType::Tetrahedron ? std::min(left, right)
                                     : unordered                             ? 0
                                                                             : left;
        simplices.faults.flat += flat;
    }
    for (Simplex& simplex : std::span(simplices.all).first(tetrahedra))
        if (const auto& ofType = countsFor(simplex.cell);
            hands[simplex.cell] < 0 || (hands[simplex.cell] == 0 && ofType[0] > ofType[2]))
            mirror(simplex);
}

} // namespace

Simplices::Simplices(CellList list, std::span<const Vec3> points, const Progress& progress)
    : cells(std::move(list)), usedPoints(points.size()), usedCells(cells.size()),
      ownPoints(points.size()) {
    const std::vector<Ranked> order = alongCurve(cells, points, faults);
    std::vector<signed char> hands(cells.size());
    CellSplitter splitter(*this, points);
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (i % 16384 == 0) {
            progress.report(0.1 + 0.4 * double(i) / double(order.size()));
            checkedCellCount(double(all.size()), "tetrahedra");
        }
        const std::uint32_t cell = order[i].cell;
        if (i > 0 && repeats(cells, order[i - 1], order[i])) {
            ++faults.repeated;
            continue;
        }
        const std::size_t before = all.size();
        hands[cell] = static_cast<signed char>(splitter.split(cell));
        usedCells[cell] = all.size() > before;
        cells.forEachPoint(cell, [&](std::uint32_t point) { usedPoints[point] = true; });
    }
    const auto isSolid = [](const Simplex& simplex) { return simplex.dimension == 3; };
    if (!std::is_partitioned(all.begin(), all.end(), isSolid))
        std::stable_partition(all.begin(), all.end(), isSolid);
    all.shrink_to_fit();
    const auto tetrahedra = std::size_t(std::ranges::count_if(all, isSolid));
    orient(*this, hands, tetrahedra);
    neighbours =
        findNeighbours(std::span(all).first(tetrahedra), pointCount(), progress.part(0.5, 1));
}

} // namespace lucida
