#include "core/cells/facets.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

/// The cosine of the angle past which neighbouring faces are lit apart.
constexpr float creaseCosine = 0.8F;
/// Around a point with more triangles than this, each is lit flat.
constexpr std::size_t largestFan = 512;

struct Face {
    glm::uvec3 points;
    std::uint32_t cell;
    unsigned edges; ///< A bit for each corner whose edge to the next is the cell's.
    glm::vec3 normal{0};
    float area = 0;
};

void addFace(std::vector<Face>& faces, const CellBody& body, const Simplex& simplex,
             const Int3& at) {
    Face face{
        {simplex.corners[at.x], simplex.corners[at.y], simplex.corners[at.z]}, simplex.cell, 0};
    for (int k = 0; k < 3; ++k)
        face.edges |=
            (simplex.edges & Simplex::edgeBit(at[k], at[(k + 1) % 3])) != 0 ? 1U << unsigned(k) : 0;
    const glm::dmat4x3 corners = body.cornersOf(simplex);
    const Vec3 across = glm::cross(corners[at.y] - corners[at.x], corners[at.z] - corners[at.x]);
    if (const double area = glm::length(across); area > 0) {
        face.normal = across / area;
        face.area = float(area / (body.bounds.diagonal() * body.bounds.diagonal()));
    }
    faces.push_back(face);
}

/// The corners, each three times a face plus its place in that, around each point.
struct Fans {
    Fans(const std::vector<Face>& faces, std::size_t points)
        : starts(points + 1), corners(3 * faces.size()) {
        for (const Face& face : faces)
            for (int k = 0; k < 3; ++k)
                ++starts[face.points[k]];
        std::partial_sum(starts.begin(), starts.end(), starts.begin());
        for (std::size_t i = corners.size(); i-- > 0;)
            corners[--starts[faces[i / 3].points[int(i % 3)]]] = std::uint32_t(i);
    }

    std::span<const std::uint32_t> around(std::uint32_t point) const {
        return std::span(corners).subspan(starts[point], starts[point + 1] - starts[point]);
    }

    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> corners;
};

class SkinBuilder {
public:
    explicit SkinBuilder(const ShownCells& shown)
        : shown_(shown), body_(*shown.body), perCell_(shown.scalars && shown.scalars->perCell) {}

    CellFacets build() {
        findFaces();
        const Fans fans(faces_, body_.points.size());
        skin_.triangles.resize(faces_.size());
        for (std::uint32_t point = 0; point < body_.points.size(); ++point)
            addVertices(point, fans.around(point));
        for (std::uint32_t i = 0; i < faces_.size(); ++i)
            for (int k = 0; k < 3; ++k)
                addEdge(i, k, fans.around(faces_[i].points[k]));
        return std::move(skin_);
    }

private:
    void findFaces() {
        const Simplices& simplices = *body_.simplices;
        for (std::size_t i = 0; i < simplices.neighbours.size(); ++i)
            for (int side = 0; side < 4; ++side)
                if (const std::uint32_t other = simplices.neighbours[i][side];
                    (other == Simplices::none || !shown_.shows(simplices.all[other])) &&
                    shown_.shows(simplices.all[i]))
                    addFace(faces_, body_, simplices.all[i], Simplex::faces[side]);
        skin_.solidTriangles = faces_.size();
        for (const Simplex& simplex :
             std::span(simplices.all).subspan(simplices.neighbours.size())) {
            if (!shown_.shows(simplex))
                continue;
            if (simplex.dimension == 2)
                addFace(faces_, body_, simplex, {0, 1, 2});
            else if (simplex.dimension == 1)
                skin_.lines.push_back({addVertex(simplex.corners.x, simplex.cell, {}),
                                       addVertex(simplex.corners.y, simplex.cell, {})});
            else
                skin_.points.push_back(addVertex(simplex.corners.x, simplex.cell, {}));
        }
    }

    std::uint32_t addVertex(std::uint32_t point, std::uint32_t cell, const glm::vec3& normal) {
        skin_.vertices.push_back({body_.points[point], normal});
        skin_.sources.push_back(perCell_ ? cell : point);
        return std::uint32_t(skin_.vertices.size() - 1);
    }

    /// 1 or -1 if the two are lit as one, and 0 if not. The faces of a shell may look either way.
    float likeness(std::size_t a, std::size_t b) const {
        const float cosine = glm::dot(faces_[a].normal, faces_[b].normal);
        return cosine > creaseCosine                                 ? 1
               : cosine < -creaseCosine && a >= skin_.solidTriangles ? -1
                                                                     : 0;
    }

    void addVertices(std::uint32_t point, std::span<const std::uint32_t> fan) {
        const auto first = std::uint32_t(skin_.vertices.size());
        for (const std::uint32_t corner : fan) {
            const Face& face = faces_[corner / 3];
            glm::vec3 sum(0);
            for (const std::uint32_t other : fan.first(fan.size() > largestFan ? 0 : fan.size()))
                sum += likeness(corner / 3, other / 3) * faces_[other / 3].area *
                       faces_[other / 3].normal;
            const glm::vec3 normal =
                sum != glm::vec3(0) ? glm::vec3(glm::normalize(Vec3(sum))) : face.normal;
            auto vertex = fan.size() > largestFan ? std::uint32_t(skin_.vertices.size()) : first;
            while (vertex < skin_.vertices.size() &&
                   (skin_.vertices[vertex].normal != normal ||
                    (perCell_ && skin_.sources[vertex] != face.cell)))
                ++vertex;
            if (vertex == skin_.vertices.size())
                addVertex(point, face.cell, normal);
            skin_.triangles[corner / 3][int(corner % 3)] = vertex;
        }
    }

    /// Once, by the first of the faces that share it.
    void addEdge(std::uint32_t index, int k, std::span<const std::uint32_t> fan) {
        const Face& face = faces_[index];
        const int next = (k + 1) % 3;
        if ((face.edges >> unsigned(k) & 1U) == 0)
            return;
        int others = 0;
        bool smooth = true;
        for (const std::uint32_t corner : fan.first(std::min(fan.size(), largestFan))) {
            const std::uint32_t other = corner / 3;
            if (other == index ||
                !glm::any(glm::equal(faces_[other].points, glm::uvec3(face.points[next]))))
                continue;
            if (other < index)
                return;
            ++others;
            smooth = smooth && (likeness(index, other) != 0 || face.area * faces_[other].area == 0);
        }
        skin_.edges.emplace_back(skin_.triangles[index][k], skin_.triangles[index][next]);
        if (others != 1 || !smooth)
            skin_.outline.push_back(skin_.edges.back());
    }

    const ShownCells& shown_;
    const CellBody& body_;
    bool perCell_;
    std::vector<Face> faces_;
    CellFacets skin_;
};

} // namespace

CellFacets skinOf(const ShownCells& shown) {
    return SkinBuilder(shown).build();
}

} // namespace lucida
