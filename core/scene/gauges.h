// Nodes that mark an angle or a radius.
#pragma once

#include "core/scene/feature.h"

namespace lucida {

namespace angle_property {
extern const Property<Vec3> vertex;
extern const Property<Vec3> from;
extern const Property<Vec3> to;
} // namespace angle_property

namespace radius_property {
extern const Property<Vec3> centre;
extern const Property<Vec3> rim;
extern const Property<Vec3> axis;
} // namespace radius_property

const NodeKind& angleKind();
const NodeKind& radiusKind();

Node makeAngle(const Corner& corner);
/// The feature must have a centre.
Node makeRadius(const Feature& feature);

/// Moves a measurement from the root into the part that it is of, so that it goes where that does.
void fixToPart(Scene& scene, NodeId measurement, NodeId part);

/// In the scene.
Corner cornerOf(const PlacedNode& angle);
/// Such as "37.5°".
std::string formatAngle(const PlacedNode& placed);
/// Such as "R 4 mm · Ø 8 mm".
std::string formatRadius(const PlacedNode& placed, const Scene& scene);

} // namespace lucida
