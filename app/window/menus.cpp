#include "app/window/menus.h"

#include "app/window/about.h"
#include "app/window/cad_menu.h"
#include "app/window/camera_menu.h"
#include "app/window/command_palette.h"
#include "app/window/crowd_menu.h"
#include "app/window/deform_menu.h"
#include "app/window/export_dialog.h"
#include "app/window/file_dialogs.h"
#include "app/window/help.h"
#include "app/window/manual_viewer.h"
#include "app/window/menu_builder.h"
#include "app/window/present_menu.h"
#include "app/window/recent_files.h"
#include "app/window/relocation.h"
#include "app/window/screenshots.h"
#include "app/window/tool_menus.h"
#include "app/window/volume_menu.h"
#include "core/scene/output_properties.h"
#include "core/scene/scene_properties.h"
#include "samples/composed.h"
#include "samples/samples.h"
#include "widgets/common/convert.h"
#include "widgets/views/navigation.h"
#include "widgets/views/view_cube.h"

#include <QActionGroup>

#include <QMenuBar>

#include <QToolBar>

namespace lucida {
namespace {

class Menus : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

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
        for (const ComposedSample& sample : composedSamples())
            if (!sample.source.isLesson())
                add(*gallery, toQt(sample.title), {}, {},
                    [&files, &sample] { files.open({toQt(sample.source.location)}); });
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
        addForScene(menu, "E&xport a Poster or Film…", "export", Qt::CTRL | Qt::Key_E,
                    [&files, shell] { browseToExport(shell, files.sceneName().replace('/', '-')); })
            ->setWhatsThis("Saves a large picture, a turntable or an animation, as a sequence, a "
                           "movie or an MP4 video");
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
        addForScene(menu, "&Find in Scene", {}, Qt::CTRL | Qt::Key_F,
                    [&area = window_.workArea()] { area.beginSearch(); });
        menu.addSeparator();
        addMouseSchemes(*menu.addMenu("&Mouse Like"));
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
            for (QAction* action : sides->actions())
                action->setEnabled(turns);
            parallel->setEnabled(turns && !views.activeView().cameraNode());
            parallel->setChecked(views.activeView().camera().parallelHeight.has_value());
        });

        addViewTool(menu, "Fl&y", "fly", Qt::SHIFT | Qt::Key_F);

        menu.addSeparator();
        addSwitch(menu, "&Legend", scene_property::legend);
        addSwitch(menu, "&Axes", scene_property::axes);
        addSwitch(menu, "&Scale Bar", output_property::scaleBar);
        addSwitch(menu, "View &Cube", scene_property::cube);
        menu.addSeparator();
        menu.addActions(window_.workArea().timeActions());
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
        add(menu, "Find a &Command…", {}, Qt::CTRL | Qt::Key_K, [window = &window_] {
            showCommandPalette(*window);
        })->setShortcuts({Qt::CTRL | Qt::Key_K, Qt::CTRL | Qt::SHIFT | Qt::Key_P});
        add(menu, "&Mouse and Keys", {}, Qt::Key_F1, [window = &window_] {
            showMouseAndKeys(window);
        })->setShortcutContext(Qt::ApplicationShortcut);
        add(menu, "Ma&nual", {}, Qt::SHIFT | Qt::Key_F1,
            [window = &window_] { showManual(window); });
        add(menu, "&About Lucida", {}, {}, [shell = window_.shell()] { showAbout(shell); });
    }

private:
    void addMouseSchemes(QMenu& menu) {
        auto* group = new QActionGroup(&menu);
        for (const MouseScheme& scheme : mouseSchemes()) {
            QAction* action = group->addAction(
                add(menu, scheme.name, {}, {}, [&scheme] { chooseMouseScheme(scheme); }));
            action->setCheckable(true);
            action->setChecked(&scheme == &chosenMouseScheme());
        }
    }

    void addStandardViews(QMenu& menu) {
        struct Side {
            const char* name;
            QKeyCombination key;
            Int3 steps;
        };
        for (const Side& side :
             {Side{"&Front", Qt::Key_1, {0, -1, 0}}, Side{"&Back", Qt::CTRL | Qt::Key_1, {0, 1, 0}},
              Side{"&Side", Qt::Key_3, {1, 0, 0}},
              Side{"&Other Side", Qt::CTRL | Qt::Key_3, {-1, 0, 0}},
              Side{"&Top", Qt::Key_7, {0, 0, 1}},
              Side{"Botto&m", Qt::CTRL | Qt::Key_7, {0, 0, -1}}})
            addForScene(menu, side.name, {}, side.key, [side, window = &window_] {
                const Vec3 up = upOf(window->document().scene());
                window->workArea().views().activeView().moveCamera(
                    [&](Camera& camera) { lookFromSide(camera, side.steps, up); });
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
};

} // namespace

void addMenus(MainWindow& window) {
    QToolBar& tools = *window.addToolBar("Tools");
    tools.setMovable(false);
    tools.setIconSize({20, 20});
    Menus builder(window, tools);
    builder.addFileMenu();
    builder.addEditMenu();
    builder.addViewMenu();
    addToolMenus(window, tools);
    addVolumeMenu(window, tools);
    addDeformMenu(window, tools);
    addCadMenu(window, tools);
    addCrowdMenu(window, tools);
    addCameraMenu(window, tools);
    addPresentMenu(window, tools);
    builder.addWindowMenu();
    builder.addHelpMenu();
}

} // namespace lucida
