// Volume rendering from its definition, in doubles and in world space, with fine steps and no
// tables, leaping or early ends. It shares only the scene's description with the real renderer.
#pragma once

#include "render/frame/request.h"

namespace lucida::test {

/// Draws the scene's first volume in any mode. Premultiplied, on a transparent background.
LinearImage drawReference(const FrameRequest& request);

} // namespace lucida::test
