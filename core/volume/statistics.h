// Measures the range, histogram and background of a field on a grid.
#pragma once

#include "core/transfer/histogram.h"
#include "core/volume/voxels.h"

namespace lucida {

/// Over all of `steps`, which share one type, slope and intercept. Values that are not finite are
/// left out.
FieldStatistics measureField(const std::vector<VoxelsPtr>& steps);
FieldStatistics measureValues(const std::vector<float>& values);

} // namespace lucida
