// What a picture of spline patches shows along a ray.
#pragma once

#include "core/scene/probe.h"

namespace lucida {

/// For NodeKind::pick. Behind a faint boundary, that is an isosurface or the thick of the volume.
std::optional<double> pickSplines(const Node& node, const PickRay& query);

} // namespace lucida
