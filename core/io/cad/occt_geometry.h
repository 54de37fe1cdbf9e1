// Open CASCADE's curves and surfaces as ours, with the same parameters. What has no rational form,
// such as an offset, is fitted to within `tolerance`. All throw an Error or a Standard_Failure if
// they cannot do it.
#pragma once

#include "core/cad/shapes.h"

#include <Standard_Handle.hxx>

class Geom_Curve;
class Geom_Surface;
class Geom2d_Curve;
class gp_Trsf;
class gp_XYZ;

namespace lucida {

Vec3 fromOcct(const gp_XYZ& xyz);
Mat4 fromOcct(const gp_Trsf& transform);

EdgeShape convertCurve(const Handle(Geom_Curve) & curve, Range window, double tolerance);
SplineCurve convertCurve(const Handle(Geom2d_Curve) & curve, Range window);
/// Sets all that `face` has of its surface.
void convertSurface(const Handle(Geom_Surface) & surface, const Domain& window, double tolerance,
                    FaceShape& face);

} // namespace lucida
