// Unlit lines of a fixed width in the picture: the trails of people, and a frozen view's frustum.
#pragma once

#include "core/crowd/crowd_properties.h"
#include "render/crowd/cast.h"

namespace lucida {

/// Null if there is nothing to draw. Past a limit the farthest people get none, with a notice.
std::unique_ptr<Surface> makeTrails(const FrameRequest& request, const Cast& cast,
                                    const Surface& people, std::vector<std::string>& notices);
/// It reaches as far as `bounds` do.
std::unique_ptr<Surface> makeFrustum(const FrozenView& frozen, const Box& bounds);

ShaderRecipe strokeRecipe();

} // namespace lucida
