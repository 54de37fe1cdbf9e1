#include "core/scene/clip_plane.h"

#include <set>

namespace lucida {

const Property<Vec3> clip_property::origin{{
    .key = "clip.origin",
    .label = "Point",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "A point on the plane.",
}};

const Property<Vec3> clip_property::normal{{
    .key = "clip.normal",
    .label = "Normal",
    .type = PropertyType::Vector,
    .initial = Vec3(1, 0, 0),
    .help = "Points to the side that is cut away.",
}};

const NodeKind& clipKind() {
    static const NodeKind kind{
        .name = "clip",
        .properties = {&clip_property::origin, &clip_property::normal, &node_property::visible}};
    return kind;
}

Node makeClipPlane(const Vec3& origin, const Vec3& normal) {
    Node node{.kind = &clipKind(), .name = "Clip plane"};
    node.set(clip_property::origin, origin);
    node.set(clip_property::normal, normal);
    return node;
}

std::vector<Vec4> clipPlanesOn(const Scene& scene, const PlacedNode& placed) {
    std::set<NodeId> ancestors;
    for (NodePtr node = scene.parentOf(placed.node->id); node; node = scene.parentOf(node->id))
        ancestors.insert(node->id);
    std::vector<Vec4> planes;
    for (const auto& [node, toWorld, visible] : scene.nodes()) {
        if (node->kind != &clipKind() || !visible ||
            !ancestors.contains(scene.parentOf(node->id)->id))
            continue;
        const Vec3& normal = node->get(clip_property::normal);
        const Vec4 plane(-normal, glm::dot(normal, node->get(clip_property::origin)));
        if (normal != Vec3(0))
            planes.push_back(plane * glm::inverse(toWorld) * placed.toWorld);
    }
    return planes;
}

} // namespace lucida
