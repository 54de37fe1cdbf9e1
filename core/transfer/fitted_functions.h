// Transfer functions that shape themselves to a field's histogram.
#pragma once

#include "core/transfer/histogram.h"
#include "core/transfer/transfer_function.h"

namespace lucida {

/// The first picture of a field: clear background, translucent soft material, solid dense material.
TransferFunction fitAutomatic(const FieldStatistics& field);

/// The outside of the subject, opaque.
TransferFunction fitSurface(const FieldStatistics& field);

/// Only the material furthest from the background, such as bone or contrast agent.
TransferFunction fitDense(const FieldStatistics& field);

/// Everything, faintly.
TransferFunction fitCloud(const FieldStatistics& field);

/// Nested translucent shells.
TransferFunction fitShells(const FieldStatistics& field);

/// MR has no fixed scale, so its presets are fitted too.
TransferFunction fitMrTissue(const FieldStatistics& field);
TransferFunction fitMrVessels(const FieldStatistics& field);

/// The value at the boundary between the background and the subject.
double fitIsovalue(const FieldStatistics& field);

} // namespace lucida
