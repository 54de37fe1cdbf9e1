// A node that cuts away one side of everything in the group that it is in.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

namespace clip_property {
extern const Property<Vec3> origin;
extern const Property<Vec3> normal;
} // namespace clip_property

/// On any one node.
inline constexpr std::size_t maxClipPlanes = 10;

const NodeKind& clipKind();
Node makeClipPlane(const Vec3& origin, const Vec3& normal);

/// The visible planes that cut a node, in its own coordinates. What stays of it is where
/// `dot(plane, (point, 1))` is not negative.
std::vector<Vec4> clipPlanesOn(const Scene& scene, const PlacedNode& placed);

} // namespace lucida
