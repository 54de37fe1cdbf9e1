#include "core/cells/cell_block.h"

#include "core/base/bytes.h"
#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace lucida {
namespace {

using enum CellType;

/// Types whose first nodes are those of one of ours. The first that has no more nodes is taken.
const std::map<int, std::vector<CellType>> standIns{
    {30, {Quad}},
    {31, {Wedge}},
    {33, {Hexahedron20}},
    {34, {Triangle6}},
    {35, {Line}},
    {37, {Pyramid13}},
    // Lagrange cells, which are of any order.
    {68, {Line3, Line}},
    {69, {Triangle6, Triangle}},
    {70, {Quad9, Quad}},
    {71, {Tetrahedron10, Tetrahedron}},
    {72, {Hexahedron27, Hexahedron}},
    {73, {Wedge18, Wedge}},
    // Bézier cells, whose corners alone are points of the cell.
    {75, {Line}},
    {76, {Triangle}},
    {77, {Quad}},
    {78, {Tetrahedron}},
    {79, {Hexahedron}},
    {80, {Wedge}},
    {81, {Pyramid}},
};

std::vector<std::int64_t> prismFaces(std::span<const std::int64_t> nodes) {
    const std::size_t sides = nodes.size() / 2;
    std::vector<std::int64_t> faces;
    for (const auto end : {nodes.first(sides), nodes.last(sides)}) {
        faces.push_back(std::ssize(end));
        faces.insert(faces.end(), end.begin(), end.end());
    }
    for (std::size_t i = 0; i < sides; ++i) {
        const std::size_t next = (i + 1) % sides;
        faces.insert(faces.end(),
                     {4, nodes[i], nodes[next], nodes[sides + next], nodes[sides + i]});
    }
    return faces;
}

bool isListOfFaces(std::span<const std::int64_t> nodes) {
    std::size_t at = 0;
    while (at < nodes.size() && nodes[at] >= 0)
        at += 1 + std::min(std::size_t(nodes[at]), nodes.size());
    return at == nodes.size();
}

} // namespace

void CellList::add(int vtkType, std::span<const std::int64_t> cellNodes) {
    // Gmsh exports its pyramids of the second order as linear ones.
    vtkType = vtkType == int(Pyramid) && cellNodes.size() == 14 ? 37 : vtkType;
    auto type = CellType(vtkType);
    std::vector<std::int64_t> changed;
    if ((vtkType == 8 && cellNodes.size() == 4) || (vtkType == 11 && cellNodes.size() == 8)) {
        type = CellType(vtkType + 1); // Pixels and voxels count their corners row by row.
        changed.assign(cellNodes.begin(), cellNodes.end());
        for (std::size_t i = 2; i < changed.size(); i += 4)
            std::swap(changed[i], changed[i + 1]);
        cellNodes = changed;
    } else if (vtkType == 15 || vtkType == 16) {
        type = Polyhedron;
        cellNodes = changed = prismFaces(cellNodes);
    } else if (const auto other = standIns.find(vtkType); other != standIns.end()) {
        const std::vector<CellType>& choices = other->second;
        type = CellShape::of(choices[0])->nodes == cellNodes.size() ? choices[0] : choices.back();
        simplified += cellNodes.size() > CellShape::of(type)->nodes ? 1 : 0;
        cellNodes = cellNodes.first(std::min(cellNodes.size(), CellShape::of(type)->nodes));
    } else if (vtkType < 0 || vtkType > int(Polyhedron) ||
               (type > Polygon && type != Polyhedron && !CellShape::of(type))) {
        type = Empty;
        ++unknown;
    }

    const CellShape* shape = CellShape::of(type);
    if ((shape && shape->nodes != cellNodes.size()) ||
        (type == Polyhedron && !isListOfFaces(cellNodes)))
        throw Error(
            fmt::format("cell {} has {} nodes, which does not suit its type, VTK's number {}",
                        size(), cellNodes.size(), vtkType));
    for (const std::int64_t node : cellNodes.first(type == Empty ? 0 : cellNodes.size())) {
        if (node < 0 || node >= std::int64_t(maxCount))
            throw Error(fmt::format("cell {} names point {}, which is out of range", size(), node));
        nodes.push_back(std::uint32_t(node));
    }
    types.push_back(type);
    starts.push_back(nodes.size());
}

void CellList::addGrid(const Int3& points) {
    if (glm::any(glm::lessThan(points, Int3(1))))
        return;
    checkedCellCount(double(points.x) * points.y * points.z, "points");
    const std::array<std::int64_t, 3> strides{1, points.x, std::int64_t(points.x) * points.y};
    std::vector<std::int64_t> steps;
    for (int axis = 0; axis < 3; ++axis)
        if (points[axis] > 1)
            steps.push_back(strides[axis]);
    const CellType type = std::array{Vertex, Line, Quad, Hexahedron}[steps.size()];
    std::vector<std::int64_t> offsets;
    for (const Vec3& place : CellShape::of(type)->places) {
        offsets.push_back(0);
        for (int i = 0; i < std::ssize(steps); ++i)
            offsets.back() += steps[i] * int(place[i]);
    }
    const Int3 counts = glm::max(points - 1, 1);
    for (int z = 0; z < counts.z; ++z)
        for (int y = 0; y < counts.y; ++y)
            for (int x = 0; x < counts.x; ++x) {
                for (const std::int64_t offset : offsets)
                    nodes.push_back(std::uint32_t(offset + x + y * strides[1] + z * strides[2]));
                types.push_back(type);
                starts.push_back(nodes.size());
            }
}

void CellList::addVertices(std::size_t points) {
    for (std::int64_t point = 0; point < std::int64_t(points); ++point)
        add(Vertex, {&point, 1});
}

void CellBlock::fillGrid(const Int3& size, const std::function<Vec3(const Int3&)>& pointAt) {
    cells.addGrid(size);
    for (Int3 at(0); at.z < size.z; ++at.z)
        for (at.y = 0; at.y < size.y; ++at.y)
            for (at.x = 0; at.x < size.x; ++at.x)
                points.push_back(pointAt(at));
}

void CellBlock::check() const {
    checkedCellCount(double(points.size()), "points");
    checkedCellCount(double(cells.size()), "cells");
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        cells.forEachPoint(cell, [&](std::uint32_t point) {
            if (point >= points.size())
                throw Error(
                    fmt::format("cell {} names point {}, which is out of range: there are {}", cell,
                                point, points.size()));
        });
    for (const CellArray& array : arrays)
        if (const std::size_t count = array.perCell ? cells.size() : points.size();
            array.components < 1 || array.values.size() != count * std::size_t(array.components))
            throw Error(fmt::format("its array {} has {} numbers, which does not suit {} {}",
                                    inQuotes(array.name), array.values.size(), count,
                                    array.perCell ? "cells" : "points"));
}

std::size_t checkedCellCount(double count, const char* what) {
    if (!(count >= 0 && count <= double(CellList::maxCount)))
        throw Error(fmt::format("it claims {:.0f} {}, and a block can have from 0 to {}", count,
                                what, CellList::maxCount));
    requireMemory(48 * count);
    return std::size_t(count);
}

} // namespace lucida
