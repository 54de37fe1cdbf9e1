#include "app/window/work_area.h"

#include "app/window/plot_panel.h"
#include "app/window/preset_panel.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume_properties.h"
#include "widgets/camera/camera_panel.h"
#include "widgets/examples/examples_panel.h"
#include "widgets/materials/material_panel.h"
#include "widgets/panels/crowd_panel.h"
#include "widgets/panels/face_panel.h"
#include "widgets/panels/inspector.h"
#include "widgets/panels/scene_search.h"
#include "widgets/panels/scene_tree.h"
#include "widgets/panels/snippet_panel.h"
#include "widgets/panels/timeline.h"
#include "widgets/story/steps_panel.h"
#include "widgets/transfer/transfer_editor.h"

#include <QPlainTextEdit>
#include <QVBoxLayout>

namespace lucida {

WorkArea::WorkArea(Workbench& workbench, TaskBar& tasks, MessageBar& messages)
    : workbench_(workbench), views_(new ViewArea(workbench)),
      timeline_(
          new Timeline(workbench.document, [this] { return views_->activeView().isBehind(); })),
      tree_(new SceneTree(workbench.document)),
      scene_(addPanel("Scene", new SceneSearch(workbench.document, tree_))),
      inspector_(addPanel("Inspector", new Inspector(workbench.document))),
      editor_(addPanel("Transfer function", new TransferEditor(workbench))),
      materials_(addPanel("Materials", new MaterialPanel(workbench, tasks))),
      examples_(addPanel("Examples", new ExamplesPanel(workbench))),
      presets_(addPanel("Presets", new PresetPanel(workbench, tasks, messages))),
      snippet_(addPanel("Opacity snippet", new SnippetPanel(workbench))),
      face_(addPanel("Face", new FacePanel(workbench))),
      plot_(addPanel("Plot", new PlotPanel(workbench.document, tasks))),
      crowd_(addPanel("Level of detail", new CrowdPanel(workbench.document, *views_))),
      exposure_(addPanel("Exposure", new CameraPanel(workbench, *views_))),
      steps_(addPanel("Steps", new StepsPanel(workbench, *views_))),
      catchingUp_(workbench.document, tasks), subscription_(workbench.document.observe([this] {
          followFields();
          followVolumes();
          followFaces();
          followCrowds();
          followLines();
      })) {
    setWindowFlags(Qt::Widget);
    crowd_->setWindowTitle("Detail"); // For its tab, which has little room.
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
    connect(
        views_, &ViewArea::activeViewChanged, this, [this] { followViewfinders(); },
        Qt::QueuedConnection);
    connect(&workbench.pointer, &Pointer::strokingChanged, this, [this] {
        if (!workbench_.pointer.givesExamples())
            return;
        examples_->show();
        examples_->raise();
        // Its examples are marked while it is selected.
        if (Document& document = workbench_.document; document.selected() != document.coloredNode())
            document.select(document.coloredNode()->id);
    });
    // The list of steps needs all of the height.
    connect(steps_->toggleViewAction(), &QAction::toggled, this, [this](bool shown) {
        setCorner(Qt::BottomRightCorner,
                  shown ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea);
    });
    connect(&steps(), &StepsPanel::wanted, this, [this] { bringForward(steps_); });
    connect(static_cast<Inspector*>(inspector_->widget()), &Inspector::offered, &steps(),
            &StepsPanel::offer);
    resetPanels();
}

Dock* WorkArea::addPanel(const QString& title, QWidget* content) {
    auto* dock = new Dock(title, title, content);
    for (QAction* tool : content->actions())
        if (!tool->icon().isNull())
            dock->addTool(tool);
    return panels_.emplace_back(dock);
}

StepsPanel& WorkArea::steps() const {
    return *static_cast<StepsPanel*>(steps_->widget());
}

void WorkArea::showSetting(const Slot& slot) {
    workbench_.document.select(slot.node);
    inspector_->show();
    inspector_->raise();
    static_cast<Inspector*>(inspector_->widget())->reveal(*slot.property);
}

QList<QAction*> WorkArea::nodeActions() const {
    return tree_->actions();
}

QList<QAction*> WorkArea::timeActions() const {
    return timeline_->actions();
}

void WorkArea::playIfAnimated() {
    timeline_->setPlaying(durationBelow(workbench_.document.scene().root()) > 0 &&
                          !views_->activeView().cameraNode());
}

void WorkArea::resetPanels() {
    for (const auto& [dock, area] : {std::pair{scene_, Qt::LeftDockWidgetArea},
                                     {inspector_, Qt::LeftDockWidgetArea},
                                     {editor_, Qt::BottomDockWidgetArea},
                                     {face_, Qt::RightDockWidgetArea},
                                     {crowd_, Qt::RightDockWidgetArea},
                                     {exposure_, Qt::RightDockWidgetArea},
                                     {steps_, Qt::RightDockWidgetArea},
                                     {presets_, Qt::RightDockWidgetArea}}) {
        dock->setFloating(false);
        addDockWidget(area, dock);
        dock->show();
    }
    for (Dock* dock : {face_, crowd_, exposure_, steps_})
        tabifyDockWidget(presets_, dock);
    presets_->raise();
    steps_->hide();
    for (Dock* dock : {materials_, examples_, snippet_, plot_}) {
        dock->setFloating(false);
        addDockWidget(Qt::BottomDockWidgetArea, dock);
        tabifyDockWidget(editor_, dock);
        dock->setVisible(dock == plot_ && line_);
    }
    followFields(true);
    followFaces(true);
    followCrowds(true);
    followViewfinders(true);
    followVolumes(true);
    if (workbench_.document.scene().story())
        bringForward(steps_);
    sizePanels();
}

void WorkArea::showSnippetPanel() {
    snippet_->show();
    snippet_->raise();
    snippet_->widget()->findChild<QPlainTextEdit*>()->setFocus();
}

void WorkArea::showMaterials() {
    materials_->show();
    materials_->raise();
}

QList<QAction*> WorkArea::exampleTools() const {
    return static_cast<ExamplesPanel*>(examples_->widget())->tools();
}

void WorkArea::followVolumes(bool force) {
    const bool any =
        !hasViewfinder_ && anyBelow(workbench_.document.scene().root(),
                                    [](const Node& node) { return node.kind == &volumeKind(); });
    if (std::exchange(hasVolumes_, any) == any && !force)
        return;
    materials_->setVisible(any);
    examples_->setVisible(any);
    if (any && !line_)
        editor_->raise();
}

void WorkArea::followFields(bool force) {
    const Scene& scene = workbench_.document.scene();
    const bool any = (scene.empty() && hasFields_) || anyBelow(scene.root(), [](const Node& node) {
                         return node.kind->transfer && node.shownField() && !node.kind->featureAt;
                     });
    if (std::exchange(hasFields_, any) == any && !force)
        return;
    presets_->setVisible(any);
    editor_->setVisible(any && !chosenViewfinder(*views_));
    if (any && isVisible() && !force) {
        resizeDocks({presets_}, {presets_->sizeHint().width()}, Qt::Horizontal);
        resizeDocks({editor_}, {270}, Qt::Vertical);
    }
}

void WorkArea::followFaces(bool force) {
    const bool any = anyBelow(workbench_.document.scene().root(),
                              [](const Node& node) { return node.kind->featureAt != nullptr; });
    if (std::exchange(hasFaces_, any) == any && !force)
        return;
    face_->setVisible(any);
    if (any && isVisible() && !force)
        resizeDocks({face_}, {face_->widget()->sizeHint().width()}, Qt::Horizontal);
}

void WorkArea::followCrowds(bool force) {
    const bool any = chosenCrowd(workbench_.document) != nullptr;
    if (std::exchange(hasCrowds_, any) == any && !force)
        return;
    crowd_->setVisible(any);
    if (any)
        crowd_->raise();
    if (any && isVisible() && !force)
        resizeDocks({crowd_}, {crowd_->widget()->sizeHint().width()}, Qt::Horizontal);
}

void WorkArea::followViewfinders(bool force) {
    const bool any = chosenViewfinder(*views_) != nullptr;
    if (std::exchange(hasViewfinder_, any) == any && !force)
        return;
    // Whoever is working on the steps keeps them in front.
    const bool atSteps = steps().isVisible() && !steps().visibleRegion().isEmpty();
    if (any)
        bringForward(exposure_);
    else
        exposure_->hide();
    if (atSteps)
        steps_->raise();
    // A viewfinder needs the height, and the Window menu still shows the editor.
    editor_->setVisible(hasFields_ && !any);
    followVolumes();
}

void WorkArea::bringForward(Dock* panel) {
    const bool wasHidden = panel->isHidden();
    panel->show();
    panel->raise();
    if (isVisible() && wasHidden)
        resizeDocks({panel}, {panel->widget()->sizeHint().width()}, Qt::Horizontal);
}

void WorkArea::followLines() {
    const NodeId selected = workbench_.document.selected()->id;
    std::optional<NodeId> line;
    forEachBelow(workbench_.document.scene().root(), [&](const Node& node) {
        if (node.kind == &lineKind() &&
            (!line || node.id == selected || (node.id == line_ && line != selected)))
            line = node.id;
    });
    if (std::exchange(line_, line) == line)
        return;
    plot_->setVisible(line.has_value());
    if (line)
        plot_->raise();
}

void WorkArea::beginSearch() {
    scene_->show();
    scene_->raise();
    static_cast<SceneSearch*>(scene_->widget())->begin();
}

void WorkArea::sizePanels() {
    sized_ = isVisible();
    resizeDocks({scene_, presets_}, {300, presets_->sizeHint().width()}, Qt::Horizontal);
    resizeDocks({scene_, inspector_, editor_}, {270, 530, 270}, Qt::Vertical);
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
    timeline_->setPlaying(false);
    workbench_.cameras.clear();
    workbench_.film.forgetPlaces();
    workbench_.document.reset(workspace.scene);
    sized_ = restoreState(layoutOf("panels")) || sized_;
    views_->restore(workspace.views, layoutOf("views"));
    steps().restart();
    if (layoutOf("panels").isEmpty() && workspace.scene.story())
        bringForward(steps_);
    else if (layoutOf("panels").isEmpty())
        steps_->hide();
}

} // namespace lucida
