#include "core/crowd/hierarchy/original.h"

#include "core/base/disjoint_sets.h"
#include "core/base/parallel.h"
#include "core/mesh/triangle_foot.h"
#include <algorithm>
#include <utility>

namespace lucida {

float distanceTo(const glm::mat3& corners, const glm::vec3& point) {
    return glm::distance(corners * footOn(corners, point), point);
}

Original::Original(const SkinnedMesh& mesh, const std::vector<Pose>& poses)
    : whole{.poses = &poses}, geometries_(poses.size()), indices_(poses.size()) {
    const std::vector<std::uint32_t> points = mesh.points();
    whole.points.resize(std::ranges::max(points) + 1);
    for (std::size_t i = 0; i < points.size(); ++i) {
        whole.points[points[i]] = mesh.vertices[i].point;
        whole.looks.push_back(mesh.vertices[i].look);
    }
    for (std::uint32_t point = 0; point < whole.points.size(); ++point)
        whole.place(point);

    // A crease alone, which parts only the normals, makes no new region.
    const std::vector<std::uint32_t> alike =
        mesh.numbered(offsetof(SkinnedVertex, look) + offsetof(VertexLook, normal));
    DisjointSets regions(mesh.triangles.size());
    std::vector<std::uint32_t> latest(alike.size(), UINT32_MAX);
    for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i)
        for (int corner = 0; corner < 3; ++corner)
            if (const std::uint32_t other =
                    std::exchange(latest[alike[mesh.triangles[i][corner]]], i);
                other != UINT32_MAX && mesh.materials[other] == mesh.materials[i])
                regions.join(i, other);
    for (std::uint32_t i = 0; i < mesh.triangles.size(); ++i) {
        const Triangle& t = mesh.triangles[i];
        whole.facets.push_back(
            {{points[t.x], points[t.y], points[t.z]}, t, mesh.materials[i], regions.find(i)});
    }

    parallelEach(int(poses.size()), [&](int pose) {
        Geometry& geometry = geometries_[pose];
        for (std::uint32_t point = 0; point < whole.points.size(); ++point)
            geometry.positions.push_back(whole.at(point, pose));
        for (const Facet& facet : whole.facets)
            geometry.triangles.push_back(facet.points);
        indices_[pose].emplace(geometry);
    });
    size = float(geometries_[0].localBounds().diagonal());
    addWitnesses();
}

void Original::addWitnesses() {
    constexpr std::uint32_t none = UINT32_MAX;
    std::vector<std::uint32_t> atPoint(whole.points.size(), none);
    for (std::uint32_t i = 0; i < whole.facets.size(); ++i) {
        const Facet& facet = whole.facets[i];
        const auto add = [&](const glm::vec3& weights, float area) {
            VertexLook look{.color = glm::vec4(0)};
            for (int corner = 0; corner < 3; ++corner) {
                look.uv += weights[corner] * whole.looks[facet.looks[corner]].uv;
                look.color += weights[corner] * whole.looks[facet.looks[corner]].color;
                look.normal += weights[corner] * whole.normalAt(facet, corner);
            }
            witnesses.push_back({i, weights, area, whole.textureScaleOf(facet), look});
        };
        const glm::mat3 corners = whole.cornersOf(facet);
        const float longest =
            std::max({glm::distance(corners[0], corners[1]), glm::distance(corners[1], corners[2]),
                      glm::distance(corners[2], corners[0])});
        const bool large = longest > size / 60 && whole.facets.size() < 200'000;
        const float share = glm::length(whole.areaVectorOf(facet)) / (large ? 14.0F : 6.0F);
        for (int corner = 0; corner < 3; ++corner) {
            std::uint32_t& known = atPoint[facet.points[corner]];
            if (known != none && whole.facets[witnesses[known].facet].region == facet.region) {
                witnesses[known].area += share;
            } else {
                known = std::uint32_t(witnesses.size());
                add(glm::mat3(1)[corner], share);
            }
            if (large)
                add((1.0F - glm::mat3(1)[corner]) / 2.0F, share);
        }
        if (large)
            add(glm::vec3(1.0F / 3), share);
    }
}

std::uint32_t Original::nearest(const glm::vec3& point, std::size_t pose,
                                std::uint32_t guess) const {
    const auto foot = indices_[pose]->nearest(
        point, distanceTo(whole.cornersOf(whole.facets[guess], pose), point));
    return foot ? foot->triangle : guess;
}

} // namespace lucida
