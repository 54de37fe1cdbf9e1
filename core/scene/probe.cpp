#include "core/scene/probe.h"

#include "core/deform/warp.h"
#include "core/scene/clip_plane.h"
#include "core/scene/opacity_properties.h"
#include "core/scene/scene_properties.h"

#include <algorithm>

namespace lucida {

std::vector<Reading> probe(const Scene& scene, const Vec3& point) {
    std::vector<Reading> readings;
    for (const auto& [node, toWorld, visible, cuts, deformers] : scene.nodes())
        if (visible && node->shownField())
            if (auto values = node->data->probe(transformPoint(glm::inverse(toWorld), point),
                                                node->fieldIndex(), scene.time(),
                                                node->valueKind() == ValueKind::Labels))
                readings.push_back({node, std::move(*values)});
    return readings;
}

PickRay pickRayFor(const Scene& scene, const PlacedNode& placed, const Ray& ray) {
    PickRay query{ray.transformed(glm::inverse(placed.toWorld)), {0, infinity}, scene.time()};
    for (const Cut& cut : placed.cuts) {
        const Range left = ray.within(query.span, cut.plane);
        query.capped = left.low > query.span.low ? cut.capped : query.capped;
        query.span = left;
        if (const double rate = glm::dot(Vec3(cut.plane), ray.direction); rate != 0)
            query.planes.push_back(-glm::dot(cut.plane, Vec4(ray.origin, 1)) / rate);
    }
    return query;
}

std::vector<Hit> hitsAlong(const Scene& scene, const Ray& ray) {
    std::vector<Hit> hits;
    for (const PlacedNode& placed : scene.nodes()) {
        if (!placed.visible || !placed.node->data || !placed.node->kind->pick)
            continue;
        if (const Warp warp =
                placed.deformers.size() <= maxDeformers ? Warp(placed, scene.time()) : Warp();
            !warp.empty()) {
            if (const std::optional<Hit> hit = pickWarped(scene, placed, warp, ray))
                hits.push_back(*hit);
        } else if (const std::optional<double> distance =
                       placed.node->kind->pick(*placed.node, pickRayFor(scene, placed, ray)))
            hits.push_back({placed.node->id, *distance, placed.node->get(opacity_property::lens)});
    }
    std::ranges::stable_sort(
        hits, {}, [](const Hit& hit) { return std::pair(hit.seenThrough, hit.distance); });
    return hits;
}

std::optional<Vec3> pick(const Scene& scene, const Ray& ray) {
    const std::vector<Hit> hits = hitsAlong(scene, ray);
    return hits.empty() ? std::nullopt : std::optional(ray.at(hits[0].distance));
}

} // namespace lucida
