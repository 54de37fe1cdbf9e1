// Gets data ready for the time that is asked for, as a task, while the views wait: walks a large
// crowd there, or reads a time step. Cancelling it sets the time to where the data has got.
#pragma once

#include "core/base/progress.h"
#include "core/scene/document.h"
#include <QTimer>
#include <atomic>

namespace lucida {

class TaskBar;

class CatchingUp {
public:
    CatchingUp(Document& document, TaskBar& tasks);

private:
    /// Shared with the task.
    struct Errand {
        DatasetPtr data;
        TimeGoal goal;
        std::atomic<bool> cancelled = false;
        std::atomic<bool> over = false;
    };

    void refresh();
    void conclude();

    Document& document_;
    TaskBar& tasks_;
    std::shared_ptr<Errand> errand_;
    /// Where work has failed or been cancelled with nowhere to go back to. It is not begun again.
    std::optional<double> givenUpAt_;
    QTimer poll_;
    Document::Subscription subscription_;
};

} // namespace lucida
