#include "core/crowd/walker/loft.h"

#include <algorithm>
#include <numbers>

namespace lucida {
namespace {

constexpr double pi = std::numbers::pi;

/// The weights of four sections in the Catmull-Rom spline between the middle two.
Vec4 splineWeights(double t) {
    return Vec4(-t * (1 - t) * (1 - t), 2 - t * t * (5 - 3 * t), t * (1 + t * (4 - 3 * t)),
                -t * t * (1 - t)) /
           2.0;
}

} // namespace

Shape loft(std::vector<LoftSection> sections, double squareness,
           std::function<double(const Vec3&, double)> relief) {
    return [=](double along, double angle) {
        const int last = int(sections.size()) - 1;
        const int span = std::min(int(along * last), last - 1);
        const Vec4 weights = splineWeights(along * last - span);
        Vec3 centre(0);
        Vec3 radii(0);
        for (int k = 0; k < 4; ++k) {
            // Going on through a pole makes the end round.
            const int index = span + k - 1;
            const LoftSection& section = sections[index < 0 ? 1 : index > last ? last - 1 : index];
            centre += weights[k] * section.centre;
            radii += weights[k] * Vec3(section.halfWidth, section.front, section.back) *
                     (index < 0 || index > last ? -1.0 : 1.0);
        }
        const Vec2 way(std::sin(angle), -std::cos(angle));
        const Vec2 unit = way / std::pow(std::pow(std::abs(way.x), squareness) +
                                             std::pow(std::abs(way.y), squareness),
                                         1 / squareness);
        const Vec3 point = centre + Vec3(unit * Vec2(radii.x, way.y < 0 ? radii.y : radii.z), 0);
        return point +
               Vec3(way, 0) * (relief ? relief(point, angle) * std::min(radii.x / 0.03, 1.0) : 0);
    };
}

Shape ellipsoid(const Vec3& centre, const Mat3& axes) {
    return [=](double along, double angle) {
        return centre + axes * Vec3(std::sin(pi * along) * Vec2(std::sin(angle), -std::cos(angle)),
                                    std::cos(pi * along));
    };
}

void addShape(SkinnedMesh& mesh, const Shape& shape, const Int2& steps, const Dressing& dressing,
              int side) {
    const auto indexOf = [&](int ring, int column) {
        return ring * steps.y + (ring == 0 || ring == steps.x ? 0 : column % steps.y);
    };
    const Vec3 mirror(side, 1, 1);
    std::vector<Vec3> points(std::size_t(steps.x + 1) * steps.y);
    std::vector<Int3> triangles;
    for (int ring = 0; ring <= steps.x; ++ring)
        for (int column = 0; column < steps.y; ++column) {
            points[ring * steps.y + column] =
                shape(double(ring) / steps.x, pi * (2.0 * column / steps.y - 1)) * mirror;
            if (ring > 0 && ring < steps.x)
                triangles.emplace_back(indexOf(ring, column), indexOf(ring + 1, column),
                                       indexOf(ring, column + 1));
            if (ring < steps.x - 1)
                triangles.emplace_back(indexOf(ring, column + 1), indexOf(ring + 1, column),
                                       indexOf(ring + 1, column + 1));
        }
    double volume = 0;
    std::vector<Vec3> normals(points.size());
    for (const Int3& t : triangles) {
        const Vec3 area = glm::cross(points[t.y] - points[t.x], points[t.z] - points[t.x]);
        volume += glm::dot(area, points[t.x]);
        for (int corner = 0; corner < 3; ++corner)
            normals[t[corner]] += area;
    }

    std::vector<SkinnedVertex> vertices;
    for (std::size_t i = 0; i < points.size(); ++i)
        vertices.push_back({{points[i], dressing.skin(points[i] * mirror)},
                            {.color = {dressing.color(points[i] * mirror), 1},
                             .normal = unitOrZero(normals[i] * volume)}});
    for (const Int3& t : triangles) {
        const auto first = std::uint32_t(mesh.vertices.size());
        for (int corner = 0; corner < 3; ++corner) {
            mesh.vertices.push_back(vertices[t[volume > 0 ? corner : 2 - corner]]);
            mesh.vertices.back().look.tint =
                t.x / steps.y < dressing.firstRings ? dressing.firstTint : dressing.tint;
        }
        mesh.triangles.push_back(Triangle(0, 1, 2) + first);
        mesh.materials.push_back(0);
    }
}

} // namespace lucida
