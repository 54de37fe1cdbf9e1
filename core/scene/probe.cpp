#include "core/scene/probe.h"

#include "core/scene/clip_plane.h"
#include "core/scene/scene_properties.h"

namespace lucida {

std::vector<Reading> probe(const Scene& scene, const Vec3& point) {
    std::vector<Reading> readings;
    for (const auto& [node, toWorld, visible] : scene.nodes())
        if (visible && node->shownField())
            if (auto values = node->data->probe(
                    transformPoint(glm::inverse(toWorld), point), node->fieldIndex(),
                    scene.root().get(scene_property::time), node->valueKind() == ValueKind::Labels))
                readings.push_back({node, std::move(*values)});
    return readings;
}

std::optional<Vec3> pick(const Scene& scene, const Ray& ray) {
    double nearest = infinity;
    for (const PlacedNode& placed : scene.nodes()) {
        if (!placed.visible || !placed.node->data || !placed.node->kind->pick)
            continue;
        PickRay query{ray.transformed(glm::inverse(placed.toWorld)),
                      {0, infinity},
                      scene.root().get(scene_property::time)};
        for (const Vec4& plane : clipPlanesOn(scene, placed))
            query.span = query.ray.within(query.span, plane);
        nearest =
            std::min(nearest, placed.node->kind->pick(*placed.node, query).value_or(infinity));
    }
    return nearest < infinity ? std::optional(ray.at(nearest)) : std::nullopt;
}

} // namespace lucida
