// Finds the range and the histogram of a field, by sampling each element at three or more points
// each way.
#pragma once

#include "core/base/progress.h"
#include "core/iga/spline_field.h"
#include "core/transfer/histogram.h"

namespace lucida {

/// Over all of `steps`. These throw Cancelled.
FieldStatistics surveyField(const std::vector<SplineField>& steps, const Progress& progress);

/// A fair sample of the strains, with the least and the greatest. It is small enough for the
/// statistics of the stress to be worked out again whenever the material changes.
std::vector<Strain> surveyStrains(const std::vector<SplineField>& steps, const Progress& progress);
FieldStatistics stressStatistics(const std::vector<Strain>& strains, const Elasticity& material);

/// How many of its elements are inverted somewhere.
std::size_t invertedElements(const SplinePatch& patch);
/// Rounding gives the scaled Jacobian of a flattened corner either sign, and so less is needed.
inline constexpr double clearlyInverted = -1e-3;

} // namespace lucida
