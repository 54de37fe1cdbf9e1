#include "app/window/work_area.h"

#include "app/window/preset_panel.h"
#include "widgets/panels/inspector.h"
#include "widgets/panels/scene_tree.h"
#include "widgets/panels/timeline.h"
#include "widgets/transfer/transfer_editor.h"

#include <QVBoxLayout>

namespace lucida {

WorkArea::WorkArea(Workbench& workbench, TaskBar& tasks, MessageBar& messages)
    : workbench_(workbench), views_(new ViewArea(workbench)),
      timeline_(new Timeline(workbench.document)), tree_(new SceneTree(workbench.document)),
      scene_(addPanel("Scene", tree_)),
      inspector_(addPanel("Inspector", new Inspector(workbench.document))),
      editor_(addPanel("Transfer function", new TransferEditor(workbench.document))),
      presets_(addPanel("Presets", new PresetPanel(workbench, tasks, messages))) {
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(views_, 1);
    column->addWidget(timeline_);
    setCorner(Qt::TopLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    resetPanels();
}

Dock* WorkArea::addPanel(const QString& title, QWidget* content) {
    auto* dock = new Dock(title, title, content);
    for (QAction* tool : content->actions())
        if (!tool->icon().isNull())
            dock->addTool(tool);
    return panels_.emplace_back(dock);
}

QList<QAction*> WorkArea::nodeActions() const {
    return tree_->actions();
}

void WorkArea::resetPanels() {
    for (const auto& [dock, area] : {std::pair{scene_, Qt::LeftDockWidgetArea},
                                     {inspector_, Qt::LeftDockWidgetArea},
                                     {editor_, Qt::BottomDockWidgetArea},
                                     {presets_, Qt::RightDockWidgetArea}}) {
        dock->setFloating(false);
        addDockWidget(area, dock);
        dock->show();
    }
    sizePanels();
}

void WorkArea::sizePanels() {
    sized_ = isVisible();
    resizeDocks({scene_, presets_}, {300, presets_->sizeHint().width()}, Qt::Horizontal);
    resizeDocks({scene_, inspector_, editor_}, {150, 650, 250}, Qt::Vertical);
}

void WorkArea::showEvent(QShowEvent* /*event*/) {
    // Sizes given before the window has its own would be cut down to fit.
    if (!sized_)
        sizePanels();
}

Workspace WorkArea::capture() const {
    return {.scene = workbench_.document.scene(),
            .views = views_->states(),
            .layout = {{"panels", saveState().toBase64().toStdString()},
                       {"views", views_->saveState().toBase64().toStdString()}}};
}

void WorkArea::restore(const Workspace& workspace) {
    const auto layoutOf = [&](const std::string& area) {
        const auto found = workspace.layout.find(area);
        return found == workspace.layout.end() ? QByteArray()
                                               : QByteArray::fromBase64(found->second.c_str());
    };
    workbench_.document.reset(workspace.scene);
    sized_ = restoreState(layoutOf("panels")) || sized_;
    views_->restore(workspace.views, layoutOf("views"));
}

} // namespace lucida
