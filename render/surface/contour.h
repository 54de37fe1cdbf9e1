// The lines along which a surface of any kind crosses the plane of a slice.
#pragma once

#include "render/frame/technique.h"

namespace lucida {

/// To where the picture runs from -1 to 1, and its plane is at a z of 0.
Mat4 worldToSlice(const FrameRequest& request);
/// Whether the slice passes beside a box that `toWorld` places.
bool missesSlice(const FrameRequest& request, const Box& box, const Mat4& toWorld);

/// `ends` are in those coordinates, two for each line. The colour is linear, and is brightened to
/// show on a dark scan.
std::unique_ptr<Sheet> makeContour(Gpu& gpu, const std::vector<glm::vec2>& ends, const Vec3& color);
ShaderRecipe contourRecipe();

} // namespace lucida
