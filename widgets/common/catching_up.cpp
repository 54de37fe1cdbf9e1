#include "widgets/common/catching_up.h"

#include "core/scene/scene_properties.h"
#include "widgets/common/task_bar.h"

namespace lucida {

CatchingUp::CatchingUp(Document& document, TaskBar& tasks)
    : document_(document), tasks_(tasks), subscription_(document.observe([this] { refresh(); })) {
    poll_.setInterval(10);
    QObject::connect(&poll_, &QTimer::timeout, [this] { conclude(); });
}

void CatchingUp::refresh() {
    const Node& root = document_.scene().root();
    const double time = root.get(scene_property::time);
    DatasetPtr behind;
    forEachBelow(root, [&](const Node& node) {
        if (!behind && node.data && !node.data->isReadyAt(time))
            behind = node.data;
    });
    if (errand_) {
        errand_->goal.wanted = time;
        errand_->goal.dropped = errand_->data != behind;
    } else if (behind && givenUpAt_ != time) {
        givenUpAt_.reset();
        errand_ = std::make_shared<Errand>();
        errand_->data = behind;
        errand_->goal.wanted = time;
        poll_.start();
        tasks_.run(behind->catchingUp(), [errand = errand_](const Progress& progress) {
            try {
                errand->data->catchUp(errand->goal, progress);
            } catch (...) {
                errand->cancelled = errand->over = true;
                throw;
            }
            errand->over = true;
            return TaskBar::Finish();
        });
    }
}

void CatchingUp::conclude() {
    if (!errand_->over)
        return;
    poll_.stop();
    const std::shared_ptr<Errand> errand = std::exchange(errand_, nullptr);
    if (errand->cancelled && !errand->goal.dropped &&
        !errand->data->isReadyAt(errand->goal.reached))
        givenUpAt_ = errand->goal.reached;
    // Setting the time, even to what it is, has the views look again.
    document_.set(Scene::rootId, scene_property::time,
                  errand->cancelled && !errand->goal.dropped ? errand->goal.reached.load()
                                                             : document_.scene().time());
}

} // namespace lucida
