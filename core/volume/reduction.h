// A smaller stand-in for voxels that are too many to draw.
#pragma once

#include "core/volume/voxels.h"

namespace lucida {

/// About `factor` times fewer along each axis. The first and last samples keep their places.
Int3 reducedSize(const Int3& size, int factor);

/// Each sample is the mean of those around it, or for `labels` the one at its place.
VoxelsPtr reduce(const Voxels& voxels, int factor, bool labels);

} // namespace lucida
