// Finds the point of a volume that its picture shows along a ray.
#pragma once

#include "core/scene/probe.h"

namespace lucida {

/// In a medium, where half of what the ray absorbs has been absorbed; in a projection, the extreme
/// or the middle; on an isosurface, the crossing. Nothing where the picture is clear.
std::optional<double> pickVolume(const Node& node, const PickRay& query);

} // namespace lucida
