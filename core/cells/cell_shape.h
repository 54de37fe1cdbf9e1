// The kinds of cell that solvers use: their nodes, their shape functions, and the linear pieces
// that they are drawn as.
#pragma once

#include "core/base/math.h"

#include <cstdint>
#include <vector>

namespace lucida {

/// Numbered as VTK numbers them, and with their nodes in VTK's order.
enum class CellType : std::uint8_t {
    Empty = 0,
    Vertex = 1,
    PolyVertex = 2,
    Line = 3,
    PolyLine = 4,
    Triangle = 5,
    Strip = 6,
    Polygon = 7,
    Quad = 9,
    Tetrahedron = 10,
    Hexahedron = 12,
    Wedge = 13,
    Pyramid = 14,
    Line3 = 21,
    Triangle6 = 22,
    Quad8 = 23,
    Tetrahedron10 = 24,
    Hexahedron20 = 25,
    Wedge15 = 26,
    Pyramid13 = 27,
    Quad9 = 28,
    Hexahedron27 = 29,
    Wedge18 = 32,
    Polyhedron = 42,
};

struct CellShape {
    /// A linear cell whose corners are among the places.
    struct Piece {
        const CellShape* shape;
        std::vector<int> corners;
    };

    /// Null for the types that have any number of nodes.
    static const CellShape* of(CellType type);

    /// Each node's share in the value at a point of the reference cell.
    std::vector<double> weightsAt(const Vec3& place) const;
    /// How far that point is outside the reference cell, which is about 1 across.
    double excessAt(const Vec3& place) const;

    CellType type = CellType::Empty;
    int dimension = 0;
    std::size_t nodes = 0;
    /// In the reference cell: the nodes, and then what else the pieces have as corners.
    std::vector<Vec3> places;
    /// For each place, a bit for each of the cell's edges that it lies on.
    std::vector<unsigned> edgesThrough;
    /// Of a solid, by its corners.
    std::vector<std::vector<int>> faces;
    std::vector<Piece> pieces;

    /// The shape functions are sums of these: the powers of x, y, z and 1 / (1 - z).
    std::vector<glm::ivec4> terms;
    std::vector<std::vector<double>> coefficients; ///< For each term, its factor for each node.
};

} // namespace lucida
