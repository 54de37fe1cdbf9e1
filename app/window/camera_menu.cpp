#include "app/window/camera_menu.h"

#include "app/commands/image_files.h"
#include "app/window/file_dialogs.h"
#include "app/window/menu_builder.h"
#include "widgets/camera/camera_panel.h"
#include "widgets/camera/comparison.h"
#include "widgets/camera/viewfinder.h"

#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>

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
            NodeId added = Scene::rootId;
            shell.document().edit("add camera", [&](Scene& scene) {
                added = scene.add(makeCamera(scene, shell.area.views().activeView().camera()));
            });
            shell.document().select(added);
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

Path unusedName(const Path& path, int number) {
    for (int copy = 1;; ++copy) {
        Path name = path;
        name.replace_filename(path.stem().string() + "-" + std::to_string(number) +
                              (copy > 1 ? "-" + std::to_string(copy) : "") +
                              path.extension().string());
        if (std::error_code unreadable; !std::filesystem::exists(name, unreadable))
            return name;
    }
}

} // namespace

void addCameraMenu(MainWindow& window, QToolBar& tools) {
    CameraMenu(window, tools).addTo(*window.menuBar()->addMenu("Ca&mera"));
}

void savePhotographs(const Shell& shell, const QString& path) {
    Film& film = shell.workbench.film;
    std::vector<Photograph> chosen;
    for (const int number : film.chosen())
        chosen.push_back(*film.find(number));
    shell.tasks.run("Saving " + QFileInfo(path).fileName(),
                    [chosen, &film, named = Path(path.toStdString())](const Progress& progress) {
                        for (std::size_t i = 0; i < chosen.size(); ++i) {
                            progress.report(double(i) / double(chosen.size()));
                            const Picture& picture = *chosen[i].picture;
                            const PhotoNotes notes{
                                chosen[i].settings, *picture.reading,
                                chosen[i].taken.toString("yyyy:MM:dd HH:mm:ss").toStdString()};
                            const Path file =
                                chosen.size() > 1 ? unusedName(named, chosen[i].number) : named;
                            if (imageFormatOf(file) == ImageFormat::Exr)
                                saveImage(file, picture.linear, notes);
                            else
                                saveImage(file, wrapImage(picture.image), notes);
                        }
                        return [chosen, &film] {
                            for (const Photograph& photograph : chosen)
                                film.markSaved(photograph.number);
                        };
                    });
}

bool mayDiscardPhotographs(const Shell& shell) {
    Film& film = shell.workbench.film;
    std::vector<int> unsaved;
    for (const Photograph& photograph : film.photographs())
        if (!photograph.saved)
            unsaved.push_back(photograph.number);
    if (unsaved.empty())
        return true;
    QMessageBox box(
        QMessageBox::NoIcon, "Unsaved Photographs",
        unsaved.size() == 1
            ? "A photograph on the film strip is not saved."
            : QString("%1 photographs on the film strip are not saved.").arg(unsaved.size()),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, shell.window());
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    if (answer == QMessageBox::Save) {
        film.choose(unsaved);
        Q_EMIT film.saveRequested();
    }
    return answer == QMessageBox::Discard;
}

} // namespace lucida
