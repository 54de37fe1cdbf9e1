// What a picture of cells shows along a ray.
#pragma once

#include "core/scene/probe.h"

namespace lucida {

/// The surface or a cut if that can be seen, or else an isosurface or where the volume has become
/// thick. Nothing while the time step is not at hand.
std::optional<double> pickCells(const Node& node, const PickRay& query);

} // namespace lucida
