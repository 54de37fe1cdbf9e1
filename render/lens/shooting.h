// Requests for the pictures that a camera node takes.
#pragma once

#include "core/optics/shot.h"
#include "render/frame/request.h"

namespace lucida {

/// `request`, through the camera. An SLR gets the passes that it needs at rest.
FrameRequest aimedThrough(FrameRequest request, const Node& camera, const Shot& shot);

/// Those of one press of the shutter, each with a seed of its own. `fNumber` is the one in use.
std::vector<FrameRequest> bracketed(const FrameRequest& request, const Node& camera,
                                    double fNumber);

} // namespace lucida
