// A node that measures between two points.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

namespace distance_property {
extern const Property<Vec3> from;
extern const Property<Vec3> to;
extern const Property<double> digits;
} // namespace distance_property

const NodeKind& distanceKind();
Node makeDistance(const Vec3& from, const Vec3& to);

/// Such as "41.27 mm".
std::string formatDistance(const PlacedNode& placed, const Scene& scene);

} // namespace lucida
