#include "app/window/camera_menu.h"

#include "app/window/file_dialogs.h"
#include "app/window/menu_builder.h"
#include "app/window/photograph_files.h"
#include "widgets/camera/camera_panel.h"
#include "widgets/camera/comparison.h"
#include "widgets/camera/viewfinder.h"

#include <QMenuBar>

namespace lucida {
namespace {

class CameraMenu : public MenuBuilder {
public:
    using MenuBuilder::MenuBuilder;

    void addTo(QMenu& menu) {
        const Shell& shell = window_.shell();
        ViewArea& views = shell.area.views();
        QAction* look =
            addForScene(menu, "&Look Through the Camera", "camera", Qt::Key_9, [&views](bool on) {
                views.bringUp(on ? cameraViewKind : ViewState().kind);
            });
        look->setCheckable(true);
        tools_.addAction(look);
        addForScene(menu, "&Add a Camera Here", {}, {}, [&shell] {
            const NodeId added = shell.document().add("add camera", [&](Scene& scene) {
                return scene.add(makeCamera(scene, shell.area.views().activeView().camera()));
            });
            static_cast<Viewfinder&>(shell.area.views().bringUp(cameraViewKind)).lookThrough(added);
        });
        QAction* shoot = add(menu, "&Take a Photograph\tReturn", "shutter", {},
                             [&views] { chosenViewfinder(views)->shoot(); });
        follow([=, &views] {
            look->setChecked(views.activeView().cameraNode().has_value());
            shoot->setEnabled(chosenViewfinder(views) &&
                              chosenViewfinder(views)->frameRequest().slr);
        });
        menu.addSeparator();
        addViewTool(menu, "T&hirds", "thirds", {});
        addViewTool(menu, "Clipping &Warning", "clipping", {});
        addViewTool(menu, "Focus &Peaking", "peaking", {});
        menu.addSeparator();
        addFilmCommands(menu);
    }

private:
    void addFilmCommands(QMenu& menu) {
        const Shell& shell = window_.shell();
        Film& film = shell.workbench.film;
        QAction* compare = add(menu, "&Compare Photographs", {}, {},
                               [&shell, &film] { comparePhotographs(film, shell.window()); });
        QAction* save =
            add(menu, "&Save Photographs…", {}, {}, [&shell, &film, &files = window_.files()] {
                const QString name =
                    files.sceneName().replace('/', '-') +
                    (film.chosen().size() == 1 ? QString("-%1").arg(film.chosen()[0]) : "");
                if (const QString path = askForSaveName(
                        shell.window(), "Save Photographs",
                        "JPEG with Exif (*.jpg *.jpeg);;PNG (*.png);;Linear OpenEXR (*.exr)", name);
                    !path.isEmpty())
                    savePhotographs(shell, path);
            });
        const auto enable = [=, &film] {
            compare->setEnabled(film.photographs().size() > 1);
            save->setEnabled(!film.chosen().empty());
        };
        enable();
        QObject::connect(&film, &Film::changed, save, enable);
        QObject::connect(&film, &Film::saveRequested, save, &QAction::trigger);
        QObject::connect(&film, &Film::failed, &shell.messages, &MessageBar::showError);
    }
};

} // namespace

void addCameraMenu(MainWindow& window, QToolBar& tools) {
    CameraMenu(window, tools).addTo(*window.menuBar()->addMenu("Ca&mera"));
}

} // namespace lucida
