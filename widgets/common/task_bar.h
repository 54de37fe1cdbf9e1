// Runs slow work off the GUI thread, and shows its progress with a Cancel button while it lasts.
#pragma once

#include "core/base/progress.h"

#include <QTimer>
#include <QWidget>

#include <list>

class QLabel;
class QProgressBar;

namespace lucida {

class TaskBar : public QWidget {
    Q_OBJECT

public:
    /// What a task leaves for the GUI thread to do once it has succeeded. May be empty.
    using Finish = std::function<void()>;
    /// Runs on a thread of its own, so it must not touch widgets or the document.
    using Work = std::function<Finish(const Progress&)>;

    TaskBar();
    ~TaskBar() override;

    void run(const QString& label, Work work);
    bool busy() const;
    /// Stops every task at its next report of progress.
    void cancel();
    /// Cancels, and waits for the threads.
    void stop();

Q_SIGNALS:
    void failed(const QString& message);

private:
    struct Task;

    void refresh();

    std::list<Task> tasks_;
    QLabel* label_;
    QProgressBar* bar_;
    QTimer timer_;
};

} // namespace lucida
