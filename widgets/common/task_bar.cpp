#include "widgets/common/task_bar.h"

#include "widgets/common/controls.h"

#include <QHBoxLayout>
#include <QProgressBar>

#include <atomic>
#include <thread>

namespace lucida {

struct TaskBar::Task {
    QString label;
    std::atomic<double> fraction = 0;
    std::atomic<bool> cancelled = false;
    std::jthread thread;
};

TaskBar::TaskBar() : label_(makeLabel({})), bar_(new QProgressBar) {
    bar_->setRange(0, 1000);
    bar_->setTextVisible(false);
    bar_->setFixedWidth(160);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(label_);
    row->addWidget(bar_);
    row->addWidget(
        makeButton(makeAction(this, "Cancel", {}, Qt::Key_Escape, [this] { cancel(); })));
    timer_.setInterval(50);
    connect(&timer_, &QTimer::timeout, this, &TaskBar::refresh);
    hide();
}

TaskBar::~TaskBar() {
    stop();
}

void TaskBar::run(const QString& label, Work work) {
    const auto task = tasks_.emplace(tasks_.end());
    task->label = label;
    task->thread = std::jthread([this, task, work = std::move(work)] {
        Finish finish;
        bool succeeded = false;
        try {
            finish = work(Progress([task](double fraction) {
                task->fraction = fraction;
                return !task->cancelled;
            }));
            succeeded = true;
        } catch (const Cancelled&) {
            finish = nullptr;
        } catch (const std::exception& error) {
            finish = [this, message = QString::fromUtf8(error.what())] { Q_EMIT failed(message); };
        }
        QMetaObject::invokeMethod(
            this,
            [this, task, finish, succeeded] {
                // Cancel counts even if it comes after the last report of progress.
                const bool dropped = succeeded && task->cancelled;
                tasks_.erase(task);
                refresh();
                if (finish && !dropped)
                    finish();
            },
            Qt::QueuedConnection);
    });
    timer_.start(); // The bar appears at its first tick, so quick work does not flash it.
}

bool TaskBar::busy() const {
    return !tasks_.empty();
}

void TaskBar::cancel() {
    for (Task& task : tasks_)
        task.cancelled = true;
}

void TaskBar::stop() {
    cancel();
    for (Task& task : tasks_)
        task.thread = {};
}

void TaskBar::refresh() {
    setVisible(busy());
    if (!busy()) {
        timer_.stop();
        return;
    }
    label_->setText(fontMetrics().elidedText(tasks_.back().label, Qt::ElideMiddle, 360));
    bar_->setValue(int(tasks_.back().fraction * bar_->maximum()));
}

} // namespace lucida
