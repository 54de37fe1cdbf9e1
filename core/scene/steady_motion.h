// A node that travels and spins at a steady rate, with the scene's time in seconds.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

namespace motion_property {
extern const Property<Vec3> velocity;
extern const Property<Vec3> spin;
extern const Property<Vec3> pivot;
} // namespace motion_property

/// How long the timeline is for such a node.
inline constexpr double steadyMotionSeconds = 10;

bool movesSteadily(const Node& node);
/// Whether it does, or any node that it is in.
bool movesAtAll(const Scene& scene, NodeId id);
/// In the node's own coordinates, and so before its transform.
Mat4 spinOf(const Node& node, double seconds);
/// `toParent` is where the node is at the time 0.
Mat4 movedSteadily(const Node& node, const Mat4& toParent, double seconds);

} // namespace lucida
