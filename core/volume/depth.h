// How far each voxel lies beneath the outside of what was scanned. It tells a brain from a scalp of
// the same grey.
#pragma once

#include "core/volume/voxels.h"

#include <vector>

namespace lucida {

/// From 0 at some voxels and infinity at the rest, to the square of the distance to the nearest of
/// the first.
void spreadSquaredDistances(std::vector<float>& squares, const Int3& size, const Vec3& spacing);

/// The exact distance to the nearest voxel of the outside: those that a line along an axis reaches
/// from the border before it meets a value of `surface` or more. It is infinite if there are none.
std::vector<float> depthsBelow(const Voxels& voxels, double surface, const Vec3& spacing);

} // namespace lucida
