// Shows a scene's steps on the whole screen. It works on a copy, so whatever the audience tries is
// gone with it.
#pragma once

#include "core/story/story.h"
#include "widgets/common/catching_up.h"
#include "widgets/views/view.h"

#include <QElapsedTimer>
#include <QTimer>

class QBoxLayout;
class QLabel;

namespace lucida {

class StepControls;

class Presenter : public QWidget {
    Q_OBJECT

public:
    /// The scene must have steps.
    Presenter(const Workbench& from, std::size_t first, QWidget* parent);
    ~Presenter() override;

    /// Travels there from wherever it is.
    void goTo(std::size_t step);
    std::size_t step() const { return step_; }
    bool isTravelling() const { return timer_.isActive(); }
    View& view() const { return *view_; }
    Document& document() { return workbench_.document; }

Q_SIGNALS:
    void showing(const lucida::Scene& scene, const lucida::Viewpoint& view);
    /// It is closed, at that step.
    void left(std::size_t step);

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    const StoryStep& current() const { return storyOf(scene_).steps[step_]; }
    QWidget* makeSidePanel();
    void showWords();
    void travel();
    void arrive();
    void display(const Scene& scene, const Viewpoint& view);

    Workbench workbench_;
    Scene scene_;
    std::size_t step_;
    std::vector<StoryStep> passage_;
    QTimer timer_;
    QElapsedTimer clock_;
    QBoxLayout* stage_;
    View* view_ = nullptr;
    QWidget* housing_ = nullptr; ///< The view, or what it is set in.
    QWidget* editor_ = nullptr;  ///< Of a transfer function, once a step has offered one.
    QLabel* title_;
    QLabel* caption_;
    QLabel* count_;
    StepControls* controls_;
    TaskBar* tasks_;
    CatchingUp catchingUp_;
    QAction* back_;
    QAction* next_;
    QAction* difference_;
};

} // namespace lucida
