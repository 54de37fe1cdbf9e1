// The views with the panels around them: all that the window shows while a scene is open.
#pragma once

#include "widgets/views/view_area.h"

namespace lucida {

class SceneTree;

class WorkArea : public QMainWindow {
    Q_OBJECT

public:
    explicit WorkArea(Workbench& workbench);

    ViewArea& views() const { return *views_; }
    const std::vector<Dock*>& panels() const { return panels_; }
    QList<QAction*> nodeActions() const;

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
    SceneTree* tree_;
    std::vector<Dock*> panels_;
    Dock* scene_;
    Dock* inspector_;
    Dock* editor_;
    Dock* presets_;
    bool sized_ = false;
};

} // namespace lucida
