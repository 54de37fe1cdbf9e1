#include "app/window/menus.h"

#include "app/window/file_dialogs.h"
#include "app/window/help.h"
#include "app/window/main_window.h"
#include "app/window/recent_files.h"
#include "app/window/relocation.h"
#include "app/window/screenshots.h"
#include "core/scene/clip_plane.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume_properties.h"
#include "samples/samples.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QToolBar>

namespace lucida {
namespace {

void setCropping(Document& document, bool on) {
    const NodeId id = document.coloredNode()->id;
    document.set(id, volume_property::crop, on);
    document.select(id);
}

/// Through the middle, along the axis that is most nearly towards the viewer.
void addClipPlane(Document& document, const Camera& camera) {
    const Vec3 back = camera.axes()[2];
    const Vec3 size = glm::abs(back);
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const Box bounds = document.scene().bounds();
    NodeId added = Scene::rootId;
    document.edit("add clip plane", [&](Scene& scene) {
        added = scene.add(makeClipPlane(bounds.empty() ? camera.target : bounds.centre(),
                                        Mat3(1)[axis] * glm::sign(back[axis]) + 0.0));
    });
    document.select(added);
}

class MenuBuilder {
public:
    explicit MenuBuilder(MainWindow& window)
        : window_(window), tools_(*window.addToolBar("Tools")) {
        tools_.setMovable(false);
        tools_.setIconSize({20, 20});
    }

    void addFileMenu() {
        FileCommands& files = window_.files();
        const Shell& shell = window_.shell();
        QMenu& menu = *window_.menuBar()->addMenu("&File");
        tools_.addAction(
            add(menu, "&Open…", "open", QKeySequence::Open, [&files] { files.browseToOpen(); }));
        add(menu, "Open &Folder…", {}, Qt::CTRL | Qt::SHIFT | Qt::Key_O,
            [&files] { files.browseToOpenFolder(); });
        add(menu, "Open Ra&w Data…", {}, {}, [&files] { files.browseToOpenRaw(); });
        QMenu* recent = menu.addMenu("Open &Recent");
        QObject::connect(recent, &QMenu::aboutToShow, recent,
                         [recent, &files] { listRecent(*recent, files); });
        QMenu* gallery = menu.addMenu("Open Sa&mple");
        for (const Sample& sample : samples())
            add(*gallery, toQt(sample.title), {}, {},
                [&files, &sample] { files.open({toQt(sample.source().location)}); });
        tools_.addAction(addForScene(menu, "A&dd to Scene…", "add", Qt::CTRL | Qt::Key_I,
                                     [&files] { files.browseToAdd(); }));
        QAction* locate =
            add(menu, "Locate Missing Data…", {}, {}, [shell] { browseToRelocate(shell); });
        follow([=] { locate->setEnabled(!missingData(shell.document().scene()).empty()); });
        menu.addMenu("Pr&esets")->addActions(window_.workArea().presetActions());
        menu.addSeparator();
        tools_.addAction(
            addForScene(menu, "&Save", "save", QKeySequence::Save, [&files] { files.save(); }));
        addForScene(menu, "Save &As…", {}, Qt::CTRL | Qt::SHIFT | Qt::Key_S,
                    [&files] { files.saveAs(); });
        tools_.addAction(
            addForScene(menu, "Save S&creenshot…", "screenshot", Qt::Key_F12, [&files, shell] {
                if (const QString path = askForSaveName(shell.window(), "Save Screenshot",
                                                        "Pictures (*.png *.jpg *.jpeg)",
                                                        files.sceneName().replace('/', '-'));
                    !path.isEmpty())
                    saveScreenshot(shell, path);
            }));
        addForScene(menu, "Copy &Picture", {}, Qt::CTRL | Qt::SHIFT | Qt::Key_C,
                    [shell] { copyPicture(shell); });
        menu.addSeparator();
        addForScene(menu, "C&lose Scene", {}, Qt::CTRL | Qt::Key_W,
                    [&files] { files.closeScene(); });
        add(menu, "&Quit", {}, Qt::CTRL | Qt::Key_Q, [window = &window_] { window->close(); });
    }

    void addEditMenu() {
        Document& document = window_.document();
        QMenu& menu = *window_.menuBar()->addMenu("&Edit");
        QAction* undo =
            add(menu, "&Undo", "undo", Qt::CTRL | Qt::Key_Z, [&document] { document.undo(); });
        QAction* redo = add(menu, "&Redo", "redo", Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
                            [&document] { document.redo(); });
        redo->setShortcuts({redo->shortcut(), Qt::CTRL | Qt::Key_Y});
        follow([=, &document] {
            undo->setEnabled(document.undoLabel().has_value());
            redo->setEnabled(document.redoLabel().has_value());
            undo->setText("&Undo " + withoutMnemonics(toQt(document.undoLabel().value_or(""))));
            redo->setText("&Redo " + withoutMnemonics(toQt(document.redoLabel().value_or(""))));
        });
        tools_.addSeparator();
        tools_.addActions({undo, redo});
        menu.addSeparator();
        menu.addActions(window_.workArea().nodeActions());
    }

    void addViewMenu() {
        ViewArea& views = window_.workArea().views();
        QMenu& menu = *window_.menuBar()->addMenu("&View");
        addForScene(menu, "&Frame Selection", "frame", Qt::Key_F,
                    [&views] { views.activeView().frameSelection(); });
        addForScene(menu, "&Reset Camera", {}, Qt::Key_0,
                    [&views] { views.activeView().resetCamera(); });
        QMenu* sides = menu.addMenu("Look F&rom");
        addStandardViews(*sides);
        QAction* parallel =
            addForScene(menu, "&Parallel Projection", {}, Qt::Key_5, [&views](bool on) {
                views.activeView().moveCamera([on](Camera& camera) { camera.setParallel(on); });
            });
        parallel->setCheckable(true);
        follow([=, &views, window = &window_] {
            const bool turns = window->hasScene() && !views.activeView().frameRequest().slice;
            for (QAction* action : sides->actions() + QList{parallel})
                action->setEnabled(turns);
            parallel->setChecked(views.activeView().camera().parallelHeight.has_value());
        });

        menu.addSeparator();
        Document& document = window_.document();
        for (const Property<bool>* overlay : {&scene_property::legend, &scene_property::axes}) {
            QAction* toggle = addForScene(
                menu, "&" + toQt(overlay->label), {}, {},
                [overlay, &document](bool on) { document.set(Scene::rootId, *overlay, on); });
            toggle->setCheckable(true);
            follow([=, &document] { toggle->setChecked(document.scene().root().get(*overlay)); });
        }
        menu.addSeparator();
        menu.addActions(window_.workArea().timeActions());
    }

    void addToolsMenu() {
        const Shell& shell = window_.shell();
        QMenu& menu = *window_.menuBar()->addMenu("&Tools");
        QAction* crop = add(menu, "&Crop Box", "crop", Qt::Key_C,
                            [shell](bool on) { setCropping(shell.document(), on); });
        crop->setCheckable(true);
        follow([=] {
            const NodePtr node = shell.document().coloredNode();
            crop->setEnabled(node && node->kind == &volumeKind());
            crop->setChecked(node && node->get(volume_property::crop));
        });
        QAction* clip = addForScene(menu, "Add Clip &Plane", "clip", Qt::Key_P, [shell] {
            addClipPlane(shell.document(), shell.area.views().activeView().camera());
        });
        Pointer& pointer = shell.workbench.pointer;
        QAction* measure = addForScene(menu, "&Measure a Distance", "distance", Qt::Key_M,
                                       [&pointer](bool on) { pointer.setMeasuring(on); });
        measure->setCheckable(true);
        QObject::connect(&pointer, &Pointer::measuringChanged, measure, &QAction::setChecked);
        tools_.addSeparator();
        tools_.addActions({crop, clip, measure});
    }

    void addWindowMenu() {
        WorkArea& area = window_.workArea();
        QMenu& menu = *window_.menuBar()->addMenu("&Window");
        QAction* slices =
            addForScene(menu, "&Slices and 3D", "slices", Qt::Key_4, [&area](bool on) {
                area.views().showOnly(
                    on ? std::vector<std::string>{"3d", "axial", "coronal", "sagittal"}
                       : std::vector<std::string>{"3d"});
            });
        slices->setCheckable(true);
        follow([slices, &area] {
            slices->setChecked(std::ranges::any_of(
                area.views().views(), [](const View* view) { return view->frameRequest().slice; }));
        });
        tools_.addAction(slices);
        addForScene(menu, "Split View &Right", "split-right", Qt::CTRL | Qt::Key_Backslash,
                    [&area] { area.views().split(Qt::Horizontal); });
        addForScene(menu, "Split View &Down", "split-down", {},
                    [&area] { area.views().split(Qt::Vertical); });
        for (const ViewType& type : viewTypes())
            addForScene(menu, "New " + type.title + " View", {}, {},
                        [&area, &type] { area.views().split(Qt::Horizontal, type.kind); });
        menu.addSeparator();
        for (const Dock* panel : area.panels())
            menu.addAction(forScene(panel->toggleViewAction()));
        addForScene(menu, "Reset &Panels", {}, {}, [&area] { area.resetPanels(); });
        add(menu, "&Full Screen", {}, Qt::Key_F11, [window = &window_] {
            window->setWindowState(window->windowState() ^ Qt::WindowFullScreen);
        });
    }

    void addHelpMenu() {
        QMenu& menu = *window_.menuBar()->addMenu("&Help");
        add(menu, "&Mouse and Keys", {}, Qt::Key_F1,
            [window = &window_] { showMouseAndKeys(window); });
        add(menu, "&About Lucida", {}, {}, [window = &window_] {
            QMessageBox::about(window, "About Lucida",
                               "<h3>Lucida " + QApplication::applicationVersion() +
                                   "</h3>A visualization workstation.");
        });
    }

private:
    template <class Run>
    QAction* add(QMenu& menu, const QString& text, const QString& icon, const QKeySequence& keys,
                 Run run) {
        QAction* action = makeAction(&window_, text, icon, keys, run);
        menu.addAction(action);
        return action;
    }

    template <class Run>
    QAction* addForScene(QMenu& menu, const QString& text, const QString& icon,
                         const QKeySequence& keys, Run run) {
        return forScene(add(menu, text, icon, keys, run));
    }

    /// Enables it only while a scene is open.
    QAction* forScene(QAction* action) {
        follow([action, window = &window_] { action->setEnabled(window->hasScene()); });
        return action;
    }

    void follow(const std::function<void()>& update) {
        QObject::connect(&window_, &MainWindow::stateChanged, &window_, update);
    }

    void addStandardViews(QMenu& menu) {
        struct Side {
            const char* name;
            QKeyCombination key;
            Vec3 direction;
        };
        // Top and bottom are a hair off the axis, which keeps z as the axis to orbit about.
        constexpr double hair = -1e-7;
        for (const Side& side : {Side{"&Front (−Y)", Qt::Key_1, {0, -1, 0}},
                                 Side{"&Back (+Y)", Qt::CTRL | Qt::Key_1, {0, 1, 0}},
                                 Side{"&Side (+X)", Qt::Key_3, {1, 0, 0}},
                                 Side{"&Other Side (−X)", Qt::CTRL | Qt::Key_3, {-1, 0, 0}},
                                 Side{"&Top (+Z)", Qt::Key_7, {0, hair, 1}},
                                 Side{"Botto&m (−Z)", Qt::CTRL | Qt::Key_7, {0, hair, -1}}})
            addForScene(menu, side.name, {}, side.key, [side, &views = window_.workArea().views()] {
                views.activeView().moveCamera(
                    [&](Camera& camera) { camera.lookFrom(side.direction); });
            });
    }

    static void listRecent(QMenu& menu, FileCommands& files) {
        menu.clear();
        for (const QString& path : recentFiles())
            menu.addAction(
                withoutMnemonics(menu.fontMetrics().elidedText(path, Qt::ElideLeft, 480)),
                [path, &files] { files.open({path}); });
        menu.addSeparator();
        menu.addAction("Clear the List",
                       [&files] {
                           clearRecentFiles();
                           Q_EMIT files.filesChanged();
                       })
            ->setEnabled(!recentFiles().isEmpty());
    }

    MainWindow& window_;
    QToolBar& tools_;
};

} // namespace

void addMenus(MainWindow& window) {
    MenuBuilder builder(window);
    builder.addFileMenu();
    builder.addEditMenu();
    builder.addViewMenu();
    builder.addToolsMenu();
    builder.addWindowMenu();
    builder.addHelpMenu();
}

} // namespace lucida
