// Sections and isosurfaces, by marching tetrahedra. On linear cells both are exact.

#include "core/base/parallel.h"
#include "core/cells/facets.h"

#include <cmath>

namespace lucida {
namespace {

/// A point on the edge from one corner of a simplex, below the level, to another.
struct Crossing {
    int from;
    int to;
    double share;

    Vec4 weights() const {
        Vec4 result(0);
        result[from] = 1 - share;
        result[to] = share;
        return result;
    }
    /// The same in every simplex around the edge, so that their triangles meet.
    glm::vec3 of(const std::vector<glm::vec3>& atPoints, const Simplex& simplex) const {
        return glm::mix(Vec3(atPoints[simplex.corners[from]]), Vec3(atPoints[simplex.corners[to]]),
                        share);
    }
};

struct Polygon {
    std::array<Crossing, 4> corners;
    int count = 0;
};

/// Where `heights` pass zero: around a triangle or a quadrilateral, or at the ends of a line.
Polygon crossingsOf(const Vec4& heights, int dimension) {
    Polygon polygon{};
    for (int from = 0; from <= dimension; ++from)
        for (int to = 0; to <= dimension; ++to)
            if (heights[from] < 0 && heights[to] >= 0)
                polygon.corners[polygon.count++] = {from, to,
                                                    heights[from] / (heights[from] - heights[to])};
    if (polygon.count == 4)
        std::swap(polygon.corners[2], polygon.corners[3]);
    return polygon;
}

void addTriangles(CellFacets& facets, int corners) {
    const auto first = std::uint32_t(facets.vertices.size()) - std::uint32_t(corners);
    for (std::uint32_t i = 1; int(i) + 1 < corners; ++i)
        facets.triangles.emplace_back(first, first + i, first + i + 1);
}

/// The sides of the last polygon that lie on faces between cells.
void addEdges(CellFacets& facets, const Simplices& simplices, std::size_t index,
              const Polygon& polygon) {
    const auto first = std::uint32_t(facets.vertices.size()) - std::uint32_t(polygon.count);
    for (int i = 0; i < polygon.count; ++i) {
        const int next = (i + 1) % polygon.count;
        const Crossing& a = polygon.corners[i];
        const Crossing& b = polygon.corners[next];
        const int opposite = 6 - a.from - a.to - (a.from == b.from ? b.to : b.from);
        const std::uint32_t other = simplices.neighbours[index][opposite];
        if (other == Simplices::none || simplices.all[other].cell != simplices.all[index].cell)
            facets.edges.emplace_back(first + std::uint32_t(i), first + std::uint32_t(next));
    }
}

void append(CellFacets& whole, const CellFacets& part) {
    for (const glm::uvec3& triangle : part.triangles)
        whole.triangles.push_back(triangle + std::uint32_t(whole.vertices.size()));
    whole.vertices.insert(whole.vertices.end(), part.vertices.begin(), part.vertices.end());
}

} // namespace

CellFacets sectionOf(const ShownCells& shown, const Vec4& plane,
                     const std::function<void(const Simplex&, const glm::dmat3x4&)>& take) {
    const CellBody& body = *shown.body;
    const Simplices& simplices = *body.simplices;
    const Vec3 normal = glm::normalize(Vec3(plane));
    // A plane that lies in a face of the body belongs to the side on which the cells are.
    const double side = glm::dot(plane, Vec4(body.bounds.centre(), 1)) > 0 ? -1 : 1;
    const double offset = glm::dot(plane, Vec4(body.origin, 1)) / glm::length(Vec3(plane));
    const auto heightOf = [&](const Vec3& point) {
        return side * (glm::dot(normal, point) + offset);
    };
    CellFacets section;
    const auto cut = [&](std::size_t index) {
        const Simplex& simplex = simplices.all[index];
        const glm::dmat4x3 at = body.cornersOf(simplex);
        const Polygon polygon =
            crossingsOf({heightOf(at[0]), heightOf(at[1]), heightOf(at[2]), heightOf(at[3])},
                        simplex.dimension);
        if (polygon.count < 2 || !shown.shows(simplex))
            return;
        for (const Crossing& corner :
             std::span(polygon.corners).first(std::size_t(polygon.count))) {
            section.vertices.push_back({corner.of(body.points, simplex), normal});
            const glm::vec4 values = shown.scalars ? shown.scalars->at(simplex) : glm::vec4(0);
            section.values.push_back(
                std::lerp(values[corner.from], values[corner.to], float(corner.share)));
        }
        if (polygon.count == 2) {
            section.lines.emplace_back(section.vertices.size() - 2, section.vertices.size() - 1);
            return;
        }
        addTriangles(section, polygon.count);
        addEdges(section, simplices, index, polygon);
        for (int i = 1; take && i + 1 < polygon.count; ++i)
            take(simplex, {polygon.corners[0].weights(), polygon.corners[i].weights(),
                           polygon.corners[i + 1].weights()});
    };
    body.search(
        [&](const Box& box) {
            return std::abs(heightOf(box.centre())) <=
                   0.5001 * glm::dot(glm::abs(normal), box.high - box.low);
        },
        [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                cut(i);
        });
    return section;
}

CellFacets isosurfaceOf(const ShownCells& shown, double level) {
    const CellBody& body = *shown.body;
    const std::shared_ptr<const Scalars> scalars = shown.atPoints();
    const auto gradients = shown.block->gradients(shown.body, scalars);
    const std::span tetrahedra =
        std::span(body.simplices->all).first(body.simplices->neighbours.size());
    constexpr std::size_t batch = 1U << 15U;
    std::vector<CellFacets> parts(tetrahedra.size() / batch + 1);
    parallelEach(int(parts.size()), [&](int index) {
        CellFacets& part = parts[index];
        const std::span rest = tetrahedra.subspan(std::size_t(index) * batch);
        for (const Simplex& tet : rest.first(std::min(batch, rest.size()))) {
            const Vec4 heights = Vec4(scalars->at(tet)) - level;
            const glm::bvec4 below = glm::lessThan(heights, Vec4(0));
            if (!glm::any(below) || glm::all(below) || glm::any(glm::isnan(heights)) ||
                !shown.shows(tet))
                continue;
            const Polygon polygon = crossingsOf(heights, 3);
            for (const Crossing& corner :
                 std::span(polygon.corners).first(std::size_t(polygon.count))) {
                const Vec3 slope(corner.of(*gradients, tet));
                part.vertices.push_back({corner.of(body.points, tet),
                                         slope != Vec3(0) ? glm::normalize(slope) : slope});
            }
            addTriangles(part, polygon.count);
        }
    });
    CellFacets surface;
    for (const CellFacets& part : parts)
        append(surface, part);
    surface.values.assign(surface.vertices.size(), float(level));
    return surface;
}

} // namespace lucida
