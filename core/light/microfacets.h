// The GGX distribution of normals with Smith's height-correlated masking, as
// shaders/surface/reflectance.glsl evaluates it. Its width is the square of the roughness.
#pragma once

#include "core/base/math.h"

#include <vector>

namespace lucida {

/// Normal `index` of `count` that are spread about z as the distribution has them.
Vec3 facetNormal(int index, int count, double roughness);

/// The share of light that one bounce off the facets returns, for `side` cosines of the view angle
/// from 0 to 1 across, and as many roughnesses down. It is `x * f0 + y` for a reflectance of f0.
std::vector<glm::vec2> facetAlbedos(int side);

} // namespace lucida
