// The views with the panels around them: all that the window shows while a scene is open.
#pragma once

#include "widgets/common/catching_up.h"
#include "widgets/views/view_area.h"

namespace lucida {

class MessageBar;
class SceneTree;
class StepsPanel;
class TaskBar;
class Timeline;

class WorkArea : public QMainWindow {
    Q_OBJECT

public:
    WorkArea(Workbench& workbench, TaskBar& tasks, MessageBar& messages);

    ViewArea& views() const { return *views_; }
    StepsPanel& steps() const;
    const std::vector<Dock*>& panels() const { return panels_; }
    QList<QAction*> nodeActions() const;
    QList<QAction*> presetActions() const { return presets_->widget()->actions(); }
    QList<QAction*> timeActions() const;
    QList<QAction*> crowdActions() const { return crowd_->widget()->actions(); }
    /// Starts the timeline if anything in the scene moves, unless it is to be photographed.
    void playIfAnimated();

    /// The scene with its views and layout, as a file saves them.
    Workspace capture() const;
    /// Starts again from `workspace`. The panels stay where they are unless it has a layout.
    void restore(const Workspace& workspace);
    void resetPanels();
    void showSnippetPanel();
    void showMaterials();
    QList<QAction*> exampleTools() const;
    void beginSearch();
    /// Selects the node, and brings that setting forward in the inspector.
    void showSetting(const Slot& slot);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void sizePanels();
    /// The editor and the presets show only while the scene has a field for them to work on. A
    /// curvature is only glanced at, and is not worth half of the view.
    void followFields(bool force = false);
    /// Those for materials and examples share the editor's place, while it has a volume.
    void followVolumes(bool force = false);
    /// Likewise the panel for faces, while it has CAD parts.
    void followFaces(bool force = false);
    /// And the one for detail, while it has a character or a crowd.
    void followCrowds(bool force = false);
    /// And the one for exposure, while a camera is being looked through.
    void followViewfinders(bool force = false);
    /// The plot comes forward when a line is added or selected, and goes with the last.
    void followLines();
    /// One of the panels that share the right side as tabs.
    void bringForward(Dock* panel);
    Dock* addPanel(const QString& title, QWidget* content);

    Workbench& workbench_;
    ViewArea* views_;
    Timeline* timeline_;
    SceneTree* tree_;
    std::vector<Dock*> panels_;
    Dock* scene_;
    Dock* inspector_;
    Dock* editor_;
    Dock* materials_;
    Dock* examples_;
    Dock* presets_;
    Dock* snippet_;
    Dock* face_;
    Dock* plot_;
    Dock* crowd_;
    Dock* exposure_;
    Dock* steps_;
    bool sized_ = false;
    bool hasFields_ = true;
    bool hasVolumes_ = true;
    bool hasFaces_ = true;
    bool hasCrowds_ = true;
    bool hasViewfinder_ = true;
    std::optional<NodeId> line_; ///< The last that was selected, or else any, if the scene has one.
    CatchingUp catchingUp_;
    Document::Subscription subscription_;
};

} // namespace lucida
