// What the face that was last clicked is: its type, degree, sizes and area, and its domain.
#pragma once

#include "widgets/workbench.h"

#include <QTimer>
#include <QWidget>

#include <future>
#include <thread>

class QLabel;

namespace lucida {

class DomainPlot;

class FacePanel : public QWidget {
    Q_OBJECT

public:
    explicit FacePanel(Workbench& workbench);
    QSize sizeHint() const override { return {270, 520}; }

private:
    void follow();
    void refresh();

    Workbench& workbench_;
    QLabel* title_;
    QLabel* names_;
    QLabel* values_;
    DomainPlot* plot_;
    /// The area of a face with many patches takes a while, and the next click cancels it.
    std::shared_future<double> area_;
    std::jthread integrating_;
    QTimer poll_;
    Document::Subscription subscription_;
};

} // namespace lucida
