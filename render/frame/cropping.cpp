#include "render/frame/cropping.h"

#include "core/light/lighting_properties.h"

#include <algorithm>
#include <cmath>

namespace lucida {

FrameRequest cropped(FrameRequest request, const PixelRect& area) {
    const Vec2 size = request.size;
    const double height = area.size().y;
    request.whole = {request.wholeCamera(), Vec2(request.wholeSize()) / height,
                     Vec2(request.origin() + area.low) / height};
    Camera& camera = request.camera;
    const Vec2 offset = (Vec2(area.low + area.high) - size) / (2 * size.y);
    const double share = height / size.y;
    if (camera.parallelHeight) {
        camera.pan(offset); // The same as a shift, which slices do not have.
        camera.shift /= share;
        *camera.parallelHeight *= share;
    } else {
        camera.shift = (camera.shift + offset) / share;
        camera.fovDegrees =
            glm::degrees(2 * std::atan(share * std::tan(glm::radians(camera.fovDegrees) / 2)));
    }
    request.size = area.size();
    request.region.reset();
    return request;
}

int reachOf(const FrameRequest& request) {
    const Node& root = request.scene.root();
    constexpr int ofLines = 8;
    return ofLines + (root.get(lighting_property::occlusion) && !request.slice
                          ? int(root.get(lighting_property::occlusionReach) * request.wholeSize().y)
                          : 0);
}

FrameRequest tileOf(const FrameRequest& request, const PixelRect& area) {
    PixelRect drawn = area.grown(reachOf(request)).within({Int2(0), request.size});
    // Derivatives are taken in blocks of two pixels, which must be those of the whole.
    drawn.low -= drawn.low % 2;
    FrameRequest tile = cropped(request, drawn);
    tile.region = {area.low - drawn.low, area.high - drawn.low};
    return tile;
}

} // namespace lucida
