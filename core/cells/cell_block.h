// A mesh of cells with its values at one time, as files give it.
#pragma once

#include "core/cells/cell_shape.h"

#include <functional>
#include <span>
#include <string>

namespace lucida {

struct CellList {
    /// Of cells and of points, in one block. The tetrahedra of one block are held to the same.
    static constexpr std::size_t maxCount = 200'000'000;

    /// Takes any of VTK's types, and keeps the nearest that Lucida has. The nodes of a polyhedron
    /// are, for each face, its number of points and then those. Throws an Error if their number
    /// does not suit the type, or one is negative.
    void add(int vtkType, std::span<const std::int64_t> cellNodes);
    void add(CellType type, std::span<const std::int64_t> cellNodes) { add(int(type), cellNodes); }
    /// The cells between the points of a structured grid, whose first index varies fastest.
    void addGrid(const Int3& points);
    /// One for each point.
    void addVertices(std::size_t points);
    /// Leaves a cell out, and keeps its number.
    void blank(std::size_t cell) { types[cell] = CellType::Empty; }

    std::size_t size() const { return types.size(); }
    std::span<const std::uint32_t> nodesOf(std::size_t cell) const {
        return std::span(nodes).subspan(starts[cell], starts[cell + 1] - starts[cell]);
    }
    /// Calls `visit` with each point of a cell. Those of a polyhedron come once for each face.
    template <class Visit>
    void forEachPoint(std::size_t cell, Visit visit) const {
        if (types[cell] == CellType::Empty)
            return;
        std::size_t left = types[cell] == CellType::Polyhedron ? 0 : SIZE_MAX;
        for (const std::uint32_t node : nodesOf(cell))
            if (left-- == 0)
                left = node;
            else
                visit(node);
    }
    bool operator==(const CellList&) const = default;

    std::vector<CellType> types;
    std::vector<std::size_t> starts{0};
    std::vector<std::uint32_t> nodes;
    std::size_t simplified = 0; ///< Of a higher order than is drawn.
    std::size_t unknown = 0;    ///< Left Empty.
};

struct CellArray {
    std::string name;
    bool perCell = false;
    /// Six are those of a symmetric tensor: xx, yy, zz, xy, yz and xz.
    int components = 1;
    std::vector<float> values{};
};

struct CellBlock {
    /// Throws an Error if a cell names a point that is not there, or an array is of the wrong size.
    void check() const;
    /// Makes it a structured grid with so many points.
    void fillGrid(const Int3& size, const std::function<Vec3(const Int3&)>& pointAt);

    std::string name{};
    std::vector<Vec3> points{};
    CellList cells{};
    std::vector<CellArray> arrays{};
    bool aside = false; ///< It only marks faces or edges of the other blocks, and starts hidden.
};

using CellBlocks = std::vector<CellBlock>;

/// Throws an Error if a count of points or cells is past the limit, or more than memory holds.
std::size_t checkedCellCount(double count, const char* what);

} // namespace lucida
