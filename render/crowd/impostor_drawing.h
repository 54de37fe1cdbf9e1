// Draws people as the nearest of the small pictures of their character.
#pragma once

#include "render/crowd/selection.h"

namespace lucida {

/// Takes any pictures that it does not yet have. Returns the number of calls.
std::size_t drawImpostors(SurfacePass& pass, const Cast& cast, const Selection& selection);

std::vector<ShaderRecipe> impostorRecipes();

} // namespace lucida
