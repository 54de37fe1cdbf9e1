// The inside of spline solids as a medium, in which each sample has the exact field.
#pragma once

#include "render/frame/medium.h"
#include "render/iga/drawn_field.h"

namespace lucida {

/// The boundary must be drawn as translucent, however faintly, for rays to be divided where they
/// cross it.
std::unique_ptr<Medium> makeFieldMedium(Gpu& gpu, const FrameRequest& request, DrawnFieldPtr field,
                                        std::vector<Cut> cuts);
ShaderPart fieldMediumComponent(const ElementForm& form);

} // namespace lucida
