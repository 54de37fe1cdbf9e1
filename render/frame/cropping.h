// Requests for parts of a picture: the tiles of a poster, and the screens of a wall.
#pragma once

#include "render/frame/request.h"

namespace lucida {

/// For the pixels of `area` as a picture of their own. It may reach beyond the picture's edges.
FrameRequest cropped(FrameRequest request, const PixelRect& area);

/// How many pixels around itself a pixel's colour depends on.
int reachOf(const FrameRequest& request);

/// A request for `area` that also takes in what is within reach of it, so that it joins its
/// neighbours with no seam. The picture's `region` tells where in it the area is.
FrameRequest tileOf(const FrameRequest& request, const PixelRect& area);

} // namespace lucida
