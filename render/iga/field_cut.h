// Planes through spline solids: the faces that clip planes leave, and slices. Each pixel finds its
// parameters by Newton's method, and so shows the exact field.
#pragma once

#include "render/frame/technique.h"
#include "render/iga/drawn_field.h"

namespace lucida {

/// `colors` is the look of the boundary, whose table and lighting it shares.
std::unique_ptr<Surface> makeFieldCut(DrawnFieldPtr field, SurfaceLook look, const CadLook& colors);
ShaderRecipe fieldCutRecipe(const ElementForm& form);

std::unique_ptr<Sheet> makeFieldSlice(Gpu& gpu, const FrameRequest& request, DrawnFieldPtr field);
ShaderRecipe fieldSliceRecipe(const ElementForm& form);

} // namespace lucida
