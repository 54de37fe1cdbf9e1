// The views with the panels around them: all that the window shows while a scene is open.
#pragma once

#include "widgets/views/view_area.h"

namespace lucida {

class MessageBar;
class SceneTree;
class TaskBar;

class WorkArea : public QMainWindow {
    Q_OBJECT

public:
    WorkArea(Workbench& workbench, TaskBar& tasks, MessageBar& messages);

    ViewArea& views() const { return *views_; }
    const std::vector<Dock*>& panels() const { return panels_; }
    QList<QAction*> nodeActions() const;
    QList<QAction*> presetActions() const { return presets_->widget()->actions(); }
    QList<QAction*> timeActions() const { return timeline_->actions(); }

    /// The scene with its views and layout, as a file saves them.
    Workspace capture() const;
    /// Starts again from `workspace`. The panels stay where they are unless it has a layout.
    void restore(const Workspace& workspace);
    void resetPanels();

protected:
    void showEvent(QShowEvent* event) override;

private:
    void sizePanels();
    Dock* addPanel(const QString& title, QWidget* content);

    Workbench& workbench_;
    ViewArea* views_;
    QWidget* timeline_;
    SceneTree* tree_;
    std::vector<Dock*> panels_;
    Dock* scene_;
    Dock* inspector_;
    Dock* editor_;
    Dock* presets_;
    bool sized_ = false;
};

} // namespace lucida
