// Tells a segmentation from a measurement, for the many files that do not say which they are.
#pragma once

#include "core/transfer/histogram.h"
#include "core/volume/voxels.h"

#include <string_view>

namespace lucida {

/// True of whole numbers under a name such as "label" or "seg", and of those that fill large flat
/// regions with jumps between them. `name` may join those of the array and its file.
bool looksLikeLabels(std::string_view name, const Voxels& voxels, const FieldStatistics& field);

} // namespace lucida
