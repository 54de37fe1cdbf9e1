#include "core/cad/shapes.h"

#include "core/base/error.h"

#include <algorithm>
#include <map>

namespace lucida {
namespace {

/// The sides that only one triangle has, from each corner to the next.
std::multimap<std::uint32_t, std::uint32_t> borderOf(const Facets& facets) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> sides;
    for (const glm::uvec3& triangle : facets.triangles)
        for (int i = 0; i < 3; ++i)
            sides.emplace_back(triangle[i], triangle[(i + 1) % 3]);
    std::ranges::sort(sides);
    std::multimap<std::uint32_t, std::uint32_t> border;
    for (const auto& [from, to] : sides)
        if (!std::ranges::binary_search(sides, std::pair(to, from)))
            border.emplace(from, to);
    return border;
}

/// Those that are lengths.
void scaleParameters(FaceShape& face, double factor) {
    using enum SurfaceType;
    if (face.type != Plane && face.type != Cylinder && face.type != Cone)
        return;
    const Vec3 factors(face.type == Plane ? factor : 1, factor, 1);
    for (int axis = 0; axis < 2; ++axis)
        for (double& at : face.surface.spans[axis].breaks)
            at *= factors[axis];
    for (std::vector<Coedge>& loop : face.loops)
        for (Coedge& coedge : loop)
            coedge.trim.curve = coedge.trim.curve.transformed(Mat4(scaling(factors)));
}

void scaleUse(CadUse& use, double factor) {
    use.placement[3] *= Vec4(Vec3(factor), 1);
    for (CadUse& child : use.children)
        scaleUse(child, factor);
}

} // namespace

TrimCurves FaceShape::trimCurves() const {
    std::vector<std::vector<TrimCurve>> curves(loops.size());
    for (std::size_t i = 0; i < loops.size(); ++i)
        for (const Coedge& coedge : loops[i])
            curves[i].push_back(coedge.trim);
    return {curves, surface.domain()};
}

void BodyShape::addFacets(Facets facets, const std::optional<Vec4>& color) {
    const std::vector<Vec3>& points = facets.points;
    const bool smooths = facets.normals.size() != points.size();
    if (smooths)
        facets.normals.assign(points.size(), glm::vec3(0));
    for (const glm::uvec3& corners : facets.triangles) {
        if (std::max({corners.x, corners.y, corners.z}) >= points.size())
            throw Error("a triangle has a corner that is not among its points");
        const Vec3 area = glm::cross(points[corners.y] - points[corners.x],
                                     points[corners.z] - points[corners.x]);
        if (!std::isfinite(glm::length(area)))
            throw Error("a triangle has a corner that is not finite");
        for (int i = 0; smooths && i < 3; ++i)
            facets.normals[corners[i]] += area;
    }
    for (glm::vec3& normal : facets.normals)
        normal = std::isnormal(glm::length(normal)) ? glm::normalize(normal) : glm::vec3(0, 0, 1);

    FaceShape face{.type = SurfaceType::Facets, .color = color};
    for (auto border = borderOf(facets); !border.empty();) {
        SplineCurve line{{1, {0}}};
        for (auto side = border.begin(); side != border.end();) {
            const auto [from, to] = *side;
            line.poles.insert(line.poles.end(), {poleOf(points[from]), poleOf(points[to])});
            line.spans.breaks.push_back(double(line.spans.breaks.size()));
            border.erase(side);
            side = border.find(to);
        }
        face.loops.push_back({{std::uint32_t(edges.size())}});
        edges.push_back({CurveType::Other, std::move(line)});
    }
    face.facets = std::move(facets);
    faces.push_back(std::move(face));
}

void BodyShape::scale(double factor) {
    const Mat4 matrix(scaling(Vec3(factor)));
    for (EdgeShape& edge : edges)
        edge.curve = edge.curve.transformed(matrix);
    for (FaceShape& face : faces) {
        for (Vec4& pole : face.surface.poles)
            pole = matrix * pole;
        for (std::vector<Vec3>* points : {&face.net.points, &face.facets.points})
            for (Vec3& point : *points)
                point *= factor;
        scaleParameters(face, factor);
        face.axis.origin *= factor;
        face.sizes *= face.type == SurfaceType::Cone ? 1 : factor;
    }
}

void CadShapes::scale(double factor) {
    scaleUse(root, factor);
    for (BodyShape& body : bodies)
        body.scale(factor);
}

} // namespace lucida
