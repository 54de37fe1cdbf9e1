#include "core/scene/steady_motion.h"

#include <cmath>

namespace lucida {

namespace p = motion_property;

const Property<Vec3> p::velocity{{
    .key = "motion.velocity",
    .label = "Velocity",
    .type = PropertyType::Vector,
    .unit = "scene units a second",
    .range = {-1e15, 1e15},
    .initial = Vec3(0),
    .help = "How far the node travels in each second of the scene's time.",
}};

const Property<Vec3> p::spin{{
    .key = "motion.spin",
    .label = "Spin",
    .type = PropertyType::Vector,
    .unit = "rpm",
    .range = {-1e7, 1e7},
    .initial = Vec3(0),
    .help = "Turns a minute about an axis in the node's own coordinates. 0,0,60 is one a second "
            "about z.",
}};

const Property<Vec3> p::pivot{{
    .key = "motion.pivot",
    .label = "Pivot",
    .type = PropertyType::Vector,
    .initial = Vec3(0),
    .help = "A point on that axis, from the centre of the node's data, or from a group's origin.",
    .appliesTo = [](const Node& node) { return node.get(spin) != Vec3(0); },
}};

bool movesSteadily(const Node& node) {
    return node.get(p::velocity) != Vec3(0) || node.get(p::spin) != Vec3(0);
}

bool movesAtAll(const Scene& scene, NodeId id) {
    for (NodePtr node = scene.find(id); node; node = scene.parentOf(node->id))
        if (movesSteadily(*node))
            return true;
    return false;
}

Mat4 spinOf(const Node& node, double seconds) {
    const Vec3& spin = node.get(p::spin);
    if (!std::isnormal(glm::length(spin)))
        return Mat4(1);
    const Box box = node.data ? node.data->bounds() : Box();
    return about(node.get(p::pivot) + (box.empty() ? Vec3(0) : box.centre()),
                 rotation(spin, 360 * glm::fract(glm::length(spin) * seconds / 60)));
}

Mat4 movedSteadily(const Node& node, const Mat4& toParent, double seconds) {
    if (seconds == 0 || !movesSteadily(node))
        return toParent;
    Mat4 moved = toParent * spinOf(node, seconds);
    moved[3] += Vec4(node.get(p::velocity) * seconds, 0);
    return moved;
}

} // namespace lucida
