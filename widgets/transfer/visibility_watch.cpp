#include "widgets/transfer/visibility_watch.h"

#include "core/volume/volume_sight.h"

namespace lucida {

VisibilityWatch::VisibilityWatch(Workbench& workbench) : document_(workbench.document) {
    connect(&workbench.values, &ValueLink::drawn, this,
            [this](const FrameRequest& request, bool atRest) {
                if (request.slice)
                    return;
                camera_ = request.camera;
                aspect_ = double(request.size.x) / request.size.y;
                if (atRest)
                    start();
                else
                    worker_.request_stop();
            });
}

void VisibilityWatch::setEnabled(bool enabled) {
    enabled_ = enabled;
    start();
}

void VisibilityWatch::start() {
    constexpr int bins = 128;
    const NodePtr node = document_.coloredNode();
    worker_ = {};
    ++started_;
    if (!enabled_ || !camera_ || !node || !takesExamples(*node)) {
        Q_EMIT found({});
        return;
    }
    worker_ = std::jthread([this, node, scene = document_.scene(), camera = *camera_,
                            aspect = aspect_, turn = started_](const std::stop_token& stop) {
        try {
            Visibility result{node->shownField()->statistics.histogram.range()};
            result.shares = visibilityOf(scene, node->id, camera, aspect, result.values, bins,
                                         Progress([&](double) { return !stop.stop_requested(); }));
            QMetaObject::invokeMethod(
                this,
                [this, turn, result] {
                    if (turn == started_)
                        Q_EMIT found(result);
                },
                Qt::QueuedConnection);
        } catch (const Cancelled&) {      // Another is on its way.
        } catch (const std::exception&) { // The view says what is wrong with the data.
        }
    });
}

} // namespace lucida
