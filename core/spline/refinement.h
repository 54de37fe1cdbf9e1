// Writes a spline of three parameters in another form, without changing its values.
#pragma once

#include "core/spline/spline_volume.h"

namespace lucida {

using SpanGrid = std::array<Spans, 3>;

/// The breaks of both, and the higher degree. A break of `b` that is all but one of `a` is taken
/// for that, as files round them.
SpanGrid commonSpans(const SpanGrid& a, const SpanGrid& b);

/// In Bézier form. `spans` must have all of its breaks, and no lower degrees.
SplineVolume refined(const SplineVolume& volume, const SpanGrid& spans);

/// Whether its weights are all the same.
bool isPolynomial(const SplineVolume& volume);

/// The spline whose values are `a + toAdd * b`. Unless the two have the same weights, its degrees
/// are the sums of theirs, which must be no more than maxDegree.
SplineVolume summed(const SplineVolume& a, const SplineVolume& b, const Mat3& toAdd);

/// Turns the poles of an element into the coefficients of powers of parameters that run from -1 to
/// 1 over it, in the same order.
void toPowers(Poles& poles, const Int3& degrees);

} // namespace lucida
