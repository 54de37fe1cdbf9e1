// The categorical palette.
#pragma once

#include "core/transfer/histogram.h"
#include "core/transfer/transfer_function.h"

namespace lucida {

/// A label has the same colour in every file. The first seven are those of Okabe and Ito (2008),
/// which colour-blind readers can tell apart.
Vec3 labelColor(double label);

/// A flat colour for each label, opaque but for label 0.
TransferFunction fitLabels(const FieldStatistics& field);

} // namespace lucida
