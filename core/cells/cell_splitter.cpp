#include "core/cells/cell_splitter.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

Mat3 edgesFrom(const Vec3& origin, const Vec3& a, const Vec3& b, const Vec3& c) {
    return {a - origin, b - origin, c - origin};
}

} // namespace

CellSplitter::CellSplitter(Simplices& into, std::span<const Vec3> points)
    : into_(into), points_(points.begin(), points.end()), odd_(points.size()) {
    constexpr std::array<bool, 8> alternate{false, true, false, true, true, false, true, false};
    std::vector<bool> known(points.size());
    for (std::size_t cell = 0; cell < into.cells.size(); ++cell) {
        if (into.cells.types[cell] != CellType::Hexahedron)
            continue;
        const std::span<const std::uint32_t> nodes = into.cells.nodesOf(cell);
        bool swapped = false;
        for (std::size_t i = 0; i < 8; ++i)
            swapped = known[nodes[i]] ? odd_[nodes[i]] != alternate[i] : swapped;
        for (std::size_t i = 0; i < 8; ++i)
            if (!known[nodes[i]]) {
                known[nodes[i]] = true;
                odd_[nodes[i]] = alternate[i] != swapped;
            }
    }
}

bool CellSplitter::precedes(const Corner& a, const Corner& b) const {
    return odd_[a.point] == odd_[b.point] ? a.point < b.point : odd_[b.point];
}

std::size_t CellSplitter::firstOf(Corners corners) const {
    std::size_t first = 0;
    for (std::size_t i = 1; i < corners.size(); ++i)
        first = precedes(corners[i], corners[first]) ? i : first;
    return first;
}

CellSplitter::Corner CellSplitter::added(std::vector<Simplices::Blend> blends) {
    std::vector<std::uint32_t> key;
    Vec3 position(0);
    for (const auto& [point, weight] : blends) {
        key.push_back(point);
        position += weight * points_[point];
    }
    std::sort(key.begin(), key.end());
    const auto [found, isNew] = addedBy_.try_emplace(std::move(key), points_.size());
    if (isNew) {
        points_.push_back(position);
        odd_.push_back(false);
        into_.blends.insert(into_.blends.end(), blends.begin(), blends.end());
        into_.blendStarts.push_back(into_.blends.size());
    }
    return {found->second, points_[found->second]};
}

CellSplitter::Corner CellSplitter::centreOf(std::vector<std::uint32_t> points) {
    std::sort(points.begin(), points.end());
    points.erase(std::unique(points.begin(), points.end()), points.end());
    std::vector<Simplices::Blend> blends;
    for (const std::uint32_t point : points)
        blends.push_back({point, 1 / double(points.size())});
    return added(std::move(blends));
}

void CellSplitter::emit(std::initializer_list<const Corner*> corners) {
    const auto* const given = corners.begin();
    const auto count = int(corners.size());
    Simplex simplex{glm::uvec4(given[count - 1]->point), cell_, std::uint8_t(count - 1)};
    for (int a = 0; a < count; ++a) {
        simplex.corners[a] = given[a]->point;
        for (int b = 0; b < a; ++b) {
            if (given[a]->point == given[b]->point)
                return; // Of a cell with collapsed edges, which stands for a simpler one.
            simplex.edges |= (given[a]->edges & given[b]->edges) != 0 ? Simplex::edgeBit(a, b) : 0;
        }
    }
    if (count == 4) {
        if (glm::determinant(
                edgesFrom(given[0]->place, given[1]->place, given[2]->place, given[3]->place)) < 0)
            mirror(simplex);
        const glm::uvec4& at = simplex.corners;
        const Mat3 edges = edgesFrom(points_[at.x], points_[at.y], points_[at.z], points_[at.w]);
        volume_ += glm::determinant(edges);
        bulk_ += std::sqrt(glm::dot(edges[0], edges[0]) * glm::dot(edges[1], edges[1]) *
                           glm::dot(edges[2], edges[2]));
    }
    into_.all.push_back(simplex);
}

void CellSplitter::splitPolygon(Corners corners, const Corner* apex) {
    const auto cut = [&](const Corner& a, const Corner& b, const Corner& c) {
        if (apex)
            emit({apex, &a, &b, &c});
        else
            emit({&a, &b, &c});
    };
    const std::size_t count = corners.size();
    if (count <= 4) {
        for (std::size_t first = firstOf(corners), i = 1; i + 1 < count; ++i)
            cut(corners[first], corners[(first + i) % count], corners[(first + i + 1) % count]);
        return;
    }
    // A fan from a corner would be flat along a side that a finer neighbour has divided.
    std::vector<std::uint32_t> points;
    for (const Corner& corner : corners)
        points.push_back(corner.point);
    const Corner centre = centreOf(std::move(points));
    for (std::size_t i = 0; i < count; ++i)
        cut(centre, corners[i], corners[(i + 1) % count]);
}

void CellSplitter::splitSolid(const CellShape& shape, Corners corners) {
    if (corners.size() == 4) {
        emit({corners.data(), &corners[1], &corners[2], &corners[3]});
        return;
    }
    const auto apex = int(firstOf(corners));
    const std::size_t before = into_.all.size();
    std::array<Corner, 4> face{};
    std::array<const Corner*, 3> around{};
    std::size_t uncut = 0;
    const int opposite = corners.size() == 8 ? apex ^ 6 : -1;
    for (const std::vector<int>& indices : shape.faces) {
        if (std::ranges::count(indices, apex) > 0)
            continue;
        for (std::size_t i = 0; i < indices.size(); ++i)
            face[i] = corners[indices[i]];
        const Corners ring(face.data(), indices.size());
        const std::size_t first = firstOf(ring);
        for (const std::size_t turn : {1, 3})
            if (indices[(first + turn) % indices.size()] == opposite)
                around[uncut++] = &corners[indices[(first + turn + 2) % 4]];
        splitPolygon(ring, &corners[apex]);
    }
    if (uncut < 3 || into_.all.size() != before + 6)
        return;

    // No cut passes through the opposite corner, so the three tetrahedra there can be two.
    const std::uint32_t far = corners[opposite].point;
    const auto touches = [far](const Simplex& simplex) {
        return glm::any(glm::equal(simplex.corners, glm::uvec4(far)));
    };
    into_.all.erase(
        std::remove_if(into_.all.begin() + std::ptrdiff_t(before), into_.all.end(), touches),
        into_.all.end());
    for (const Corner*& corner : around) // From a corner beside the apex to the one opposite that.
        corner = &corners[(corner - corners.data()) ^ 6];
    const auto sums = std::pair(volume_, bulk_);
    for (const int tip : {apex, opposite})
        emit({&corners[tip], around[0], around[1], around[2]});
    std::tie(volume_, bulk_) = sums;
}

void CellSplitter::splitShape(const CellShape& shape, std::span<const std::uint32_t> nodes) {
    places_.clear();
    for (std::size_t i = 0; i < shape.places.size(); ++i) {
        std::vector<Simplices::Blend> blends;
        if (i >= nodes.size()) {
            const std::vector<double> weights = shape.weightsAt(shape.places[i]);
            for (std::size_t node = 0; node < nodes.size(); ++node)
                if (std::abs(weights[node]) > 1e-9)
                    blends.push_back({nodes[node], weights[node]});
        }
        places_.push_back({i < nodes.size() ? nodes[i] : added(std::move(blends)).point,
                           shape.places[i], shape.edgesThrough[i]});
    }
    std::array<Corner, 8> chosen{};
    for (const CellShape::Piece& piece : shape.pieces) {
        for (std::size_t i = 0; i < piece.corners.size(); ++i)
            chosen[i] = places_[piece.corners[i]];
        const Corners corners(chosen.data(), piece.corners.size());
        if (shape.dimension == 3)
            splitSolid(*piece.shape, corners);
        else if (shape.dimension == 2)
            splitPolygon(corners);
        else if (shape.dimension == 1)
            emit({chosen.data(), &chosen[1]});
        else
            emit({chosen.data()});
    }
}

std::vector<CellSplitter::Corner> CellSplitter::ringOf(std::span<const std::uint32_t> nodes) const {
    std::vector<Corner> ring;
    for (std::size_t i = 0; i < nodes.size(); ++i)
        ring.push_back({nodes[i], points_[nodes[i]],
                        1ULL << (i % 64) | 1ULL << ((i + 1) % nodes.size() % 64)});
    return ring;
}

void CellSplitter::splitPolyhedron(std::span<const std::uint32_t> faces) {
    std::vector<std::uint32_t> points;
    into_.cells.forEachPoint(cell_, [&](std::uint32_t point) { points.push_back(point); });
    const Corner centre = centreOf(std::move(points));
    for (; !faces.empty(); faces = faces.subspan(1 + faces[0]))
        splitPolygon(ringOf(faces.subspan(1, faces[0])), &centre);
}

int CellSplitter::split(std::uint32_t cell) {
    cell_ = cell;
    volume_ = bulk_ = 0;
    const CellType type = into_.cells.types[cell];
    const std::span<const std::uint32_t> nodes = into_.cells.nodesOf(cell);
    if (const CellShape* shape = CellShape::of(type)) {
        splitShape(*shape, nodes);
    } else if (type == CellType::Polyhedron) {
        splitPolyhedron(nodes);
    } else if (type == CellType::Polygon) {
        splitPolygon(ringOf(nodes));
    } else {
        const std::size_t each = std::size_t(type) / 2; // A chain of points, lines or triangles.
        for (std::size_t i = 0; i + each <= nodes.size(); ++i) {
            std::vector<Corner> ring = ringOf(nodes.subspan(i, each));
            if (i % 2 == 1)
                std::swap(ring.front(), ring.back());
            if (each == 3)
                splitPolygon(ring);
            else if (each == 2)
                emit({ring.data(), &ring[1]});
            else
                emit({ring.data()});
        }
    }
    return std::abs(volume_) <= 1e-14 * bulk_ ? 0 : volume_ > 0 ? 1 : -1;
}

void mirror(Simplex& simplex) {
    std::swap(simplex.corners.z, simplex.corners.w);
    unsigned edges = 0;
    constexpr std::array was{0, 1, 3, 2};
    for (int a = 1; a < 4; ++a)
        for (int b = 0; b < a; ++b)
            edges |= (simplex.edges & Simplex::edgeBit(was[a], was[b])) != 0
                         ? Simplex::edgeBit(a, b)
                         : 0;
    simplex.edges = std::uint8_t(edges);
}

} // namespace lucida
