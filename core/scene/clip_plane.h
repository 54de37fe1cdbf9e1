// A node that cuts away one side of everything in the group that it is in.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

namespace clip_property {
extern const Property<Vec3> origin;
extern const Property<Vec3> normal;
extern const Property<bool> caps;
} // namespace clip_property

/// On any one node.
inline constexpr std::size_t maxClipPlanes = 10;

const NodeKind& clipKind();
Node makeClipPlane(const Vec3& origin, const Vec3& normal);

/// Nothing unless the node is a visible clip plane.
std::optional<Cut> cutOf(const Node& node, const Mat4& parentToWorld);
/// Throws an Error if more planes cut the node than can be drawn.
void checkCutCount(const PlacedNode& placed);

} // namespace lucida
