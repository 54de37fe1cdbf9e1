#include "render/lens/shooting.h"

#include "core/scene/steady_motion.h"

namespace lucida {

FrameRequest aimedThrough(FrameRequest request, const Node& camera, const Shot& shot) {
    request.camera = shot.camera;
    if (isSlr(camera)) {
        request.slr = {shot.settings,
                       movesAtAll(request.scene, camera.id) ? camera.id : Scene::rootId};
        request.passes = restingLensPasses;
    }
    return request;
}

std::vector<FrameRequest> bracketed(const FrameRequest& request, const Node& camera,
                                    double fNumber) {
    const std::vector<CameraSettings> series = seriesOf(camera, request.slr->settings, fNumber);
    std::vector<FrameRequest> all(series.size(), request);
    for (std::size_t i = 0; i < all.size() && all.size() > 1; ++i) {
        all[i].camera =
            Shot(request.scene, request.camera, series[i], double(request.size.x) / request.size.y)
                .camera;
        all[i].slr->settings = series[i];
        all[i].slr->seed += std::uint32_t(i);
    }
    return all;
}

} // namespace lucida
