#include "core/scene/clip_plane.h"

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

const Property<bool> clip_property::caps{{
    .key = "clip.caps",
    .label = "Caps",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Closes the cut through solids and isosurfaces, so that they do not look hollow.",
}};

const NodeKind& clipKind() {
    static const NodeKind kind{.name = "clip",
                               .properties = {&clip_property::origin, &clip_property::normal,
                                              &clip_property::caps, &node_property::visible}};
    return kind;
}

Node makeClipPlane(const Vec3& origin, const Vec3& normal) {
    Node node{.kind = &clipKind(), .name = "Clip plane"};
    node.set(clip_property::origin, origin);
    node.set(clip_property::normal, normal);
    return node;
}

std::optional<Cut> cutOf(const Node& node, const Mat4& parentToWorld) {
    if (node.kind != &clipKind() || !node.get(node_property::visible) ||
        node.get(clip_property::normal) == Vec3(0))
        return std::nullopt;
    const Vec3& normal = node.get(clip_property::normal);
    const Vec4 plane = Vec4(-normal, glm::dot(normal, node.get(clip_property::origin))) *
                       glm::inverse(parentToWorld);
    return Cut{plane / glm::length(Vec3(plane)), node.get(clip_property::caps)};
}

void checkCutCount(const PlacedNode& placed) {
    if (placed.cuts.size() > maxClipPlanes)
        throw Error("at most " + std::to_string(maxClipPlanes) + " clip planes can cut it at once");
}

} // namespace lucida
