#include "render/iga/cell_tiles.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <bit>

namespace lucida {
namespace {

/// Where a level may pass through a cell.
struct Slab {
    std::uint32_t cell;
    float level;
    float bend;
    /// In the camera's axes. It is where each gives a height from -1 to 1.
    std::array<Vec4, 4> planes;
    PixelRect tiles;
};

struct Entry {
    int column;
    float depth;
    std::uint32_t slab;

    bool operator<(const Entry& other) const {
        return column != other.column ? column < other.column : depth < other.depth;
    }
};

/// The least depth at which any ray of a tile may be in the slab, or infinity. `place` is the
/// tile's middle, and `reach` is from there to its sides, both at a depth of 1.
double leastDepth(const Slab& slab, const Vec2& place, double reach, bool perspective) {
    Range span{0, infinity};
    for (const Vec4& plane : slab.planes) {
        const double sideways = plane.x * place.x + plane.y * place.y;
        const double spread = reach * (std::abs(plane.x) + std::abs(plane.y));
        for (const double side : {-1, 1}) {
            // What is left of the height, `start + rate * depth`, must not be negative.
            const double leeway = spread - side * sideways;
            const double start = 1 - side * plane.w + (perspective ? 0 : leeway);
            const double rate = side * plane.z + (perspective ? leeway : 0);
            if (rate > 0)
                span.low = std::max(span.low, -start / rate);
            else
                span.high = std::min(span.high, start / std::max(-rate, 1e-200));
        }
    }
    return span.low <= span.high ? span.low : infinity;
}

std::vector<Slab> slabsOf(const std::vector<SplineCell>& cells, const std::vector<float>& levels,
                          std::vector<Vec4> bounds, const Projection& view, const Mat4& ownToWorld,
                          std::vector<SplineCell>& seen) {
    for (const Vec4& side : view.planesAround({Int2(-1), view.size + 1}))
        bounds.push_back(side * ownToWorld);
    const Mat4 viewToOwn = glm::inverse(view.worldToView * ownToWorld);
    std::vector<Slab> slabs;
    for (const SplineCell& cell : cells) {
        auto level = std::ranges::lower_bound(levels, cell.values.x);
        // A field that is all one value has no surfaces, and rounding would only draw noise.
        if (level == levels.end() || *level > cell.values.y || cell.values.y - cell.values.x < 1e-5)
            continue;
        const Hull hull = cell.hull();
        if (std::ranges::any_of(
                bounds, [&](const Vec4& plane) { return hull.heightsOver(plane).high < 0; }))
            continue;
        const PixelRect rect =
            view.rectOf({Vec3(-1), Vec3(1)}, ownToWorld * affine(hull.arms, hull.centre));
        seen.push_back(cell);
        for (; level != levels.end() && *level <= cell.values.y; ++level)
            slabs.push_back(
                {std::uint32_t(seen.size() - 1),
                 *level,
                 cell.bend,
                 {Vec4(cell.planes[0]) * viewToOwn, Vec4(cell.planes[1]) * viewToOwn,
                  Vec4(cell.planes[2]) * viewToOwn,
                  (Vec4(cell.trend) - Vec4(0, 0, 0, *level)) * viewToOwn / double(cell.bend)},
                 {rect.low / CellTiles::side,
                  (rect.high + CellTiles::side - 1) / CellTiles::side}});
    }
    return slabs;
}

} // namespace

CellTiles::CellTiles(const std::vector<SplineCell>& cells, const std::vector<float>& levels,
                     const std::vector<Vec4>& cuts, const Projection& view, const Mat4& ownToWorld)
    : size((view.size + side - 1) / side), rows(std::size_t(size.x) * size.y, glm::uvec4(0)) {
    const std::vector<Slab> slabs = slabsOf(cells, levels, cuts, view, ownToWorld, seen);
    const double pixel = view.pixelToPlace.x;
    std::vector<std::vector<Entry>> entries(size.y);
    parallelEach(size.y, [&](int y) {
        for (std::size_t i = 0; i < slabs.size(); ++i) {
            const PixelRect& tiles = slabs[i].tiles;
            for (int x = tiles.low.x; x < tiles.high.x && y >= tiles.low.y && y < tiles.high.y;
                 ++x) {
                const Vec2 middle = (Vec2(x, y) + 0.5) * double(side) - view.axis();
                if (const double depth = leastDepth(slabs[i], middle * pixel, pixel * side / 2,
                                                    view.isPerspective());
                    depth < infinity)
                    entries[y].push_back({x, float(depth), std::uint32_t(i)});
            }
        }
        std::sort(entries[y].begin(), entries[y].end());
    });

    for (int y = 0; y < size.y; ++y)
        for (const auto& [x, depth, index] : entries[y]) {
            glm::uvec4& list = rows[std::size_t(y) * size.x + x];
            if (list.x == 0) {
                list.x = std::uint32_t(rows.size());
                if (runs.empty() || runs.back().high != Int2(x, y + 1) * side)
                    runs.push_back({Int2(x, y) * side, {}});
                runs.back().high = Int2(x + 1, y + 1) * side;
            }
            list.y = std::uint32_t(rows.size() + 1);
            const Slab& slab = slabs[index];
            rows.emplace_back(slab.cell, std::bit_cast<std::uint32_t>(slab.level),
                              std::bit_cast<std::uint32_t>(depth),
                              std::bit_cast<std::uint32_t>(slab.bend));
        }
}

} // namespace lucida
