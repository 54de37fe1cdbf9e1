// Where a lesson or a film is made: the list of steps, and a slider that plays through them.
#pragma once

#include "widgets/views/view_area.h"

#include <QElapsedTimer>
#include <QTimer>

class QLabel;
class QLineEdit;
class QListWidget;
class QSlider;

namespace lucida {

class StepForm;

class StepsPanel : public QWidget {
    Q_OBJECT

public:
    /// Its actions suit a menu too.
    StepsPanel(Workbench& workbench, ViewArea& views);

    QList<QAction*> playingActions() const { return {present_, play_}; }
    /// Opens the presenter at a step, if there are any.
    void present(std::size_t first);
    /// Adds a control to the chosen step, or to a new one.
    void offer(const Slot& slot);
    /// For a scene that has just been opened.
    void restart();

    QSize sizeHint() const override { return {300, 400}; }

Q_SIGNALS:
    /// It has been used, and should be in sight.
    void wanted();
    /// By the presenter.
    void showing(const lucida::Scene& scene, const lucida::Viewpoint& view);
    void presentingChanged(bool on);

private:
    const std::vector<StoryStep>& steps() const { return storyOf(document_.scene()).steps; }
    void layOut();
    void refresh();
    void record(bool inserts);
    void remove();
    void shift(int by);
    /// Has the scene and the active view show that step.
    void choose(std::size_t step);
    void scrub(double seconds);
    void show(const Scene& scene, const Viewpoint& view);
    void placeSlider();
    void setPlaying(bool on);

    Workbench& workbench_;
    Document& document_;
    ViewArea& views_;
    /// The one that the scene was last brought to, or recorded as.
    std::optional<std::size_t> chosen_;
    bool browsingUndone_ = false;
    std::shared_ptr<const Story> listed_;
    QLineEdit* title_;
    QListWidget* list_;
    QLabel* hint_;
    StepForm* form_;
    QSlider* slider_;
    QLabel* time_;
    QAction* play_;
    QAction* present_;
    QTimer timer_;
    QElapsedTimer clock_;
    Document::Gesture browsing_;
    Document::Subscription subscription_;
};

} // namespace lucida
