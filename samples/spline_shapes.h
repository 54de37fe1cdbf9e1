// Spline patches, and fields on them, made from formulas.
#pragma once

#include "core/iga/spline_net.h"

#include <functional>

namespace lucida {

/// From 0 to 1, in equal spans.
KnotVector evenKnots(int degree, int spans = 1);

/// The B-spline that has these values at its Greville points. Any that the bases can hold comes out
/// exactly.
SplineNet interpolated(const std::vector<KnotVector>& bases, int components,
                       const std::function<Vec3(const Vec3& place)>& valueAt);
/// The same on each patch, for a number that depends on the point.
std::vector<SplineNet> scalarsOn(const std::vector<SplineNet>& geometry,
                                 const std::vector<KnotVector>& bases,
                                 const std::function<double(const Vec3& point)>& valueAt);

/// A quarter turn about z, from `degrees` on, of a surface in x and z. Its parameters are the
/// surface's first, the angle, and the surface's second.
SplineNet quarterTurn(const SplineNet& section, double degrees, const Vec3& centre = Vec3(0));
/// A section for that.
SplineNet rectangle(Range radii, Range heights);

} // namespace lucida
