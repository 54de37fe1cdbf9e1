// The isosurfaces of spline solids, found at each pixel by casting its ray. Nothing is made for an
// isovalue but the lists of cells that any view needs.
#pragma once

#include "render/iga/drawn_field.h"

namespace lucida {

/// `colors` is the look of the boundary, whose table and lighting they share.
std::unique_ptr<Surface> makeIsosurfaces(DrawnFieldPtr field, SurfaceLook look,
                                         const CadLook& colors);
ShaderRecipe isosurfaceRecipe(const ElementForm& form);

} // namespace lucida
