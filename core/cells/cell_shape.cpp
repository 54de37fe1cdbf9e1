#include "core/cells/cell_shape.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace lucida {
namespace {

using enum CellType;

/// Cells with the same corners. Each word of a text lists corners by their digits.
struct Family {
    int dimension;
    std::vector<Vec3> corners;
    std::vector<std::pair<CellType, std::size_t>> members; ///< With their nodes, the linear first.
    const char* edges;
    const char* faces = "";
    const char* centres = ""; ///< The nodes that follow those on the edges.
    /// A quadratic cell is a half-size copy of itself at each corner, and these between them.
    std::vector<std::pair<CellType, const char*>> fillers{};
};

std::vector<Family> families() {
    const Vec3 o(0);
    const Vec3 x(1, 0, 0);
    const Vec3 y(0, 1, 0);
    const Vec3 z(0, 0, 1);
    return {
        {0, {o}, {{Vertex, 1}}, ""},
        {1, {o, x}, {{Line, 2}, {Line3, 3}}, "01"},
        {2,
         {o, x, y},
         {{Triangle, 3}, {Triangle6, 6}},
         "01 12 20",
         "",
         "",
         {{Triangle, "01 12 20"}}},
        {2, {o, x, x + y, y}, {{Quad, 4}, {Quad8, 8}, {Quad9, 9}}, "01 12 23 30", "", "0123"},
        {3,
         {o, x, y, z},
         {{Tetrahedron, 4}, {Tetrahedron10, 10}},
         "01 12 20 03 13 23",
         "012 013 023 123",
         "",
         {{Tetrahedron, "02 13 01 12"},
          {Tetrahedron, "02 13 12 23"},
          {Tetrahedron, "02 13 23 03"},
          {Tetrahedron, "02 13 03 01"}}},
        {3,
         {o, x, x + y, y, z, x + z, x + y + z, y + z},
         {{Hexahedron, 8}, {Hexahedron20, 20}, {Hexahedron27, 27}},
         "01 12 23 30 45 56 67 74 04 15 26 37",
         "0374 1265 0154 3267 0123 4567",
         "0374 1265 0154 3267 0123 4567 06"},
        {3,
         {o, x, y, z, x + z, y + z},
         {{Wedge, 6}, {Wedge15, 15}, {Wedge18, 18}},
         "01 12 20 34 45 53 03 14 25",
         "012 345 0143 1254 2035",
         "0143 1254 2035",
         {{Wedge, "01 12 20 04 15 23"}, {Wedge, "04 15 23 34 45 53"}}},
        {3,
         {o, x, x + y, y, z},
         {{Pyramid, 5}, {Pyramid13, 13}},
         "01 12 23 30 04 14 24 34",
         "0123 014 124 234 304",
         "0123",
         {{Pyramid, "04 14 24 34 02"},
          {Tetrahedron, "01 02 04 14"},
          {Tetrahedron, "12 02 14 24"},
          {Tetrahedron, "23 02 24 34"},
          {Tetrahedron, "30 02 34 04"}}},
    };
}

bool hasTerm(CellType type, const Int3& power) {
    const int degree = power.x + power.y + power.z;
    const int squares = power.x / 2 + power.y / 2 + power.z / 2;
    const int across = power.x + power.y;
    switch (type) {
    case Quad:
    case Hexahedron:
        return squares == 0;
    case Quad8:
    case Hexahedron20:
        return squares <= 1;
    case Quad9:
    case Hexahedron27:
        return true;
    case Wedge:
        return across <= 1 && power.z <= 1;
    case Wedge15:
        return across <= 2 && degree <= 3;
    case Wedge18:
        return across <= 2;
    default:
        return degree <= (type < Line3 ? 1 : 2);
    }
}

std::vector<glm::ivec4> termsOf(const CellShape& shape) {
    std::vector<glm::ivec4> terms;
    for (int i = 0; i < std::array{1, 3, 9, 27}[shape.dimension]; ++i)
        if (const Int3 power(i % 3, i / 3 % 3, i / 9); hasTerm(shape.type, power))
            terms.emplace_back(power, 0);
    // No polynomials fit a pyramid to both its kinds of neighbour (G. Bedrosian, 1992).
    if (shape.type == Pyramid || shape.type == Pyramid13)
        terms.emplace_back(1, 1, 0, 1);
    if (shape.type == Pyramid13)
        terms.insert(terms.end(), {{2, 1, 0, 1}, {1, 2, 0, 1}});
    return terms;
}

double termAt(const glm::ivec4& powers, const Vec3& place) {
    const Vec4 bases(place, std::abs(1 - place.z) > 1e-12 ? 1 / (1 - place.z) : 0);
    double product = 1;
    for (int axis = 0; axis < 4; ++axis)
        for (int i = 0; i < powers[axis]; ++i)
            product *= bases[axis];
    return product;
}

/// Inverts the matrix of each term's value at each node, by Gauss-Jordan elimination.
std::vector<std::vector<double>> coefficientsOf(const CellShape& shape) {
    const std::size_t size = shape.nodes;
    std::vector rows(size, std::vector<double>(2 * size));
    for (std::size_t node = 0; node < size; ++node) {
        for (std::size_t term = 0; term < size; ++term)
            rows[node][term] = termAt(shape.terms.at(term), shape.places[node]);
        rows[node][size + node] = 1;
    }
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t other = i + 1; other < size; ++other)
            if (std::abs(rows[other][i]) > std::abs(rows[i][i]))
                std::swap(rows[i], rows[other]);
        const std::vector<double> pivot = rows[i];
        for (std::size_t other = 0; other < size; ++other) {
            const double factor = (rows[other][i] - (other == i ? 1 : 0)) / pivot[i];
            for (std::size_t k = 0; k < 2 * size; ++k)
                rows[other][k] -= factor * pivot[k];
        }
    }
    for (std::vector<double>& row : rows)
        row.erase(row.begin(), row.begin() + std::ptrdiff_t(size));
    return rows;
}

Vec3 middleOf(const Family& family, std::string_view corners) {
    Vec3 sum(0);
    for (const char digit : corners)
        sum += family.corners[digit - '0'];
    return sum / double(corners.size());
}

using Shapes = std::map<CellType, CellShape>;

void addPieces(CellShape& shape, const Family& family, Shapes& all) {
    const auto indexOf = [&](const Vec3& place) {
        return int(std::ranges::find(shape.places, place) - shape.places.begin());
    };
    const bool linear = shape.nodes == family.corners.size();
    for (std::size_t at = 0; at < (linear ? 1 : family.corners.size()); ++at) {
        shape.pieces.push_back({&all[family.members[0].first], {}});
        for (const Vec3& corner : family.corners)
            shape.pieces.back().corners.push_back(
                indexOf(linear ? corner : (family.corners[at] + corner) / 2.0));
    }
    for (std::size_t i = 0; !linear && i < family.fillers.size(); ++i) {
        shape.pieces.push_back({&all[family.fillers[i].first], {}});
        for (const std::string_view corner : split(family.fillers[i].second, " "))
            shape.pieces.back().corners.push_back(indexOf(middleOf(family, corner)));
    }
}

void addShape(const Family& family, CellType type, std::size_t nodes, Shapes& all) {
    CellShape& shape = all[type];
    shape.type = type;
    shape.dimension = family.dimension;
    shape.nodes = nodes;
    shape.places = family.corners;
    const std::vector<std::string_view> edges = split(family.edges, " ");
    if (nodes > family.corners.size())
        for (const char* list : {family.edges, family.centres})
            for (const std::string_view corners : split(list, " "))
                shape.places.push_back(middleOf(family, corners));
    shape.edgesThrough.resize(shape.places.size());
    for (std::size_t i = 0; i < edges.size(); ++i) {
        for (const char digit : edges[i])
            shape.edgesThrough[digit - '0'] |= 1U << i;
        if (nodes > family.corners.size())
            shape.edgesThrough[family.corners.size() + i] = 1U << i;
    }
    for (const std::string_view face : split(family.faces, " ")) {
        shape.faces.emplace_back();
        for (const char digit : face)
            shape.faces.back().push_back(digit - '0');
    }
    addPieces(shape, family, all);
    shape.terms = termsOf(shape);
    shape.coefficients = coefficientsOf(shape);
}

} // namespace

const CellShape* CellShape::of(CellType type) {
    static const Shapes all = [] {
        Shapes shapes;
        for (const Family& family : families())
            for (const auto& [member, nodes] : family.members)
                addShape(family, member, nodes, shapes);
        return shapes;
    }();
    const auto found = all.find(type);
    return found == all.end() ? nullptr : &found->second;
}

std::vector<double> CellShape::weightsAt(const Vec3& place) const {
    std::vector<double> weights(nodes);
    for (std::size_t term = 0; term < nodes; ++term) {
        const double value = termAt(terms[term], place);
        for (std::size_t node = 0; node < nodes; ++node)
            weights[node] += value * coefficients[term][node];
    }
    return weights;
}

double CellShape::excessAt(const Vec3& place) const {
    const Vec3 centre =
        std::accumulate(places.begin(), places.end(), Vec3(0)) / double(places.size());
    double excess = 0;
    for (const std::vector<int>& face : faces) {
        const Vec3& corner = places[face[0]];
        const Vec3 normal = glm::cross(places[face[1]] - corner, places[face[2]] - corner);
        excess = std::max(excess, glm::dot(normal, place - corner) *
                                      (glm::dot(normal, centre - corner) < 0 ? 1 : -1));
    }
    return excess;
}

} // namespace lucida
