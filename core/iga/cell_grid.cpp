#include "core/iga/cell_grid.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

struct Entry {
    std::uint32_t cube; ///< Within its layer.
    float offCentre;    ///< Of the cube, in half widths of the hull.
    std::uint32_t cell;

    auto operator<=>(const Entry&) const = default;
};

Box boxOf(const Hull& hull) {
    const Vec3 reach = glm::abs(hull.arms[0]) + glm::abs(hull.arms[1]) + glm::abs(hull.arms[2]);
    return {hull.centre - reach, hull.centre + reach};
}

/// Appends the cubes of one layer, from `low` to `high`, that the cell's hull may reach into.
void addEntries(const CellGrid& grid, const SplineCell& cell, std::uint32_t index, const Int3& low,
                const Int3& high, std::vector<Entry>& into) {
    const Mat4 toHull =
        glm::transpose(Mat4(cell.planes[0], cell.planes[1], cell.planes[2], Vec4(0))) *
        affine(Mat3(1 / grid.cubesPerUnit), grid.origin);
    const Vec3 slack(1.0 + (glm::abs(toHull[0]) + glm::abs(toHull[1]) + glm::abs(toHull[2])) / 2.0);
    for (int y = low.y; y <= high.y; ++y)
        for (int x = low.x; x <= high.x; ++x)
            if (const Vec3 off = glm::abs(transformPoint(toHull, Vec3(x, y, low.z) + 0.5));
                glm::all(glm::lessThanEqual(off, slack)))
                into.push_back({std::uint32_t(y * grid.cubes.size.x + x),
                                float(std::max({off.x, off.y, off.z})), index});
}

} // namespace

CellGrid::CellGrid(const std::vector<SplineCell>& cells) {
    std::vector<Box> boxes;
    Box whole;
    for (const SplineCell& cell : cells)
        whole.extend(boxes.emplace_back(boxOf(cell.hull())));
    if (cells.empty())
        whole = {Vec3(0), Vec3(1)};
    const Vec3 extent = glm::max(whole.high - whole.low, whole.diagonal() / 200);
    const double wanted = std::clamp(60.0 * double(cells.size()), 1e5, 2e6);
    origin = whole.low;
    cubesPerUnit = std::cbrt(wanted / (extent.x * extent.y * extent.z));
    const Int3 size = cubes.size = Int3(extent * cubesPerUnit) + 1;
    const std::size_t layerSize = std::size_t(size.x) * size.y;

    const auto cubeOf = [&](const Vec3& point) {
        return glm::clamp(Int3((point - origin) * cubesPerUnit), Int3(0), size - 1);
    };
    std::vector<std::vector<std::uint32_t>> members(size.z);
    for (std::size_t i = 0; i < cells.size(); ++i)
        for (int z = cubeOf(boxes[i].low).z; z <= cubeOf(boxes[i].high).z; ++z)
            members[z].push_back(std::uint32_t(i));

    cubes.ranges.assign(layerSize * size.z, {infinity, -infinity});
    lists.resize(cubes.ranges.size() + 1);
    parallelEach(size.z, [&](int z) {
        std::vector<Entry> entries;
        for (const std::uint32_t i : members[z])
            addEntries(*this, cells[i], i, {Int2(cubeOf(boxes[i].low)), z}, cubeOf(boxes[i].high),
                       entries);
        std::sort(entries.begin(), entries.end());
        members[z].clear();
        for (const Entry& entry : entries) {
            members[z].push_back(entry.cell);
            ++lists[z * layerSize + entry.cube];
            glm::vec2& range = cubes.ranges[z * layerSize + entry.cube];
            range = {std::min(range.x, cells[entry.cell].values.x),
                     std::max(range.y, cells[entry.cell].values.y)};
        }
    });
    std::exclusive_scan(lists.begin(), lists.end(), lists.begin(), std::uint32_t(lists.size()));
    lists.reserve(lists.back());
    for (const std::vector<std::uint32_t>& layer : members)
        lists.insert(lists.end(), layer.begin(), layer.end());
}

} // namespace lucida
