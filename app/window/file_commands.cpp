#include "app/window/file_commands.h"

#include "app/commands/image_files.h"
#include "app/window/recent_files.h"
#include "core/io/reader.h"
#include "core/scene/scene_properties.h"
#include "samples/samples.h"
#include "widgets/common/convert.h"
#include "widgets/views/overlays.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>

#include <algorithm>

namespace lucida {
namespace {

constexpr QSize dialogSize(860, 540);
constexpr const char* sceneFilter = "Lucida scenes (*.lucida)";

QString openFilters() {
    QStringList every{"*.lucida"};
    QStringList filters{sceneFilter};
    for (const Reader& reader : readers()) {
        QStringList patterns;
        for (const std::string& extension : reader.extensions)
            patterns << "*" + toQt(extension);
        filters << capitalized(toQt(reader.name)) + " (" + patterns.join(' ') + ")";
        every << patterns;
    }
    return "Scenes and data (" + every.join(' ') + ");;" + filters.join(";;") + ";;All files (*)";
}

QString startFolder() {
    return recentFiles().isEmpty() ? QDir::currentPath() : QFileInfo(recentFiles().front()).path();
}

std::vector<std::string> toStd(const QStringList& list) {
    std::vector<std::string> strings;
    for (const QString& item : list)
        strings.push_back(item.toStdString());
    return strings;
}

QString openingLabel(const std::vector<std::string>& files) {
    return "Opening " + (files.size() == 1 ? toQt(displayName({files[0]}))
                                           : QString("%1 files").arg(files.size()));
}

} // namespace

FileCommands::FileCommands(Workbench& workbench, WorkArea& area, TaskBar& tasks,
                           MessageBar& messages)
    : workbench_(workbench), area_(area), tasks_(tasks), messages_(messages) {
    connect(&tasks, &TaskBar::failed, &messages, &MessageBar::showError);
}

QString FileCommands::sceneName() const {
    const Scene& scene = workbench_.document.scene();
    if (!path_.isEmpty())
        return QFileInfo(path_).completeBaseName();
    return scene.empty() ? "Untitled" : toQt(scene.root().children.front()->name);
}

void FileCommands::remember(const std::vector<std::string>& locations) {
    for (const std::string& location : locations)
        if (!Source{location}.isSample())
            addRecentFile(toQt(location));
    Q_EMIT filesChanged();
}

void FileCommands::afterSaving(const Then& then) {
    if (!workbench_.document.modified()) {
        then();
        return;
    }
    QMessageBox box(QMessageBox::NoIcon, "Unsaved Changes",
                    "Save the changes to “" + sceneName() + "”?",
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, area_.window());
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    if (answer == QMessageBox::Save)
        save(then);
    else if (answer == QMessageBox::Discard)
        then();
}

void FileCommands::closeScene() {
    afterSaving([this] {
        ++generation_;
        path_.clear();
        messages_.hide();
        area_.restore({});
        Q_EMIT filesChanged();
    });
}

void FileCommands::open(const QStringList& locations) {
    if (!locations.isEmpty())
        open(SceneOptions{.files = toStd(locations)});
}

void FileCommands::open(const SceneOptions& input) {
    tasks_.run(openingLabel(input.files), [this, input](const Progress& progress) {
        const auto sceneFile = std::ranges::find_if(input.files, isSceneFile);
        SceneOptions options = input;
        if (sceneFile == input.files.end())
            for (const PropertySpec* overlay : {&scene_property::legend, &scene_property::axes})
                options.settings.insert(options.settings.begin(), overlay->key + "=true");
        // A scene with other files added is a new scene, which must not be saved over the old.
        const bool own = sceneFile != input.files.end() && input.files.size() == 1;
        const QString path = own ? QFileInfo(toQt(*sceneFile)).absoluteFilePath() : QString();
        // Asking only now means that a file that will not open costs nothing, and that edits made
        // while it loaded are not lost.
        return [this, path, input, workspace = options.load(progress)] {
            afterSaving([=, this] {
                ++generation_;
                path_ = path;
                area_.restore(workspace);
                area_.views().activeView().setFocus();
                messages_.showWarnings(workspace.warnings);
                remember(input.files);
            });
        };
    });
}

void FileCommands::add(const QStringList& locations) {
    const std::vector<std::string> names = toStd(locations);
    if (names.empty())
        return;
    tasks_.run(openingLabel(names), [this, names](const Progress& progress) {
        return [this, names, files = openFiles(names, loadSampleOrFile, progress)] {
            Document& document = workbench_.document;
            const Box before = document.scene().bounds();
            NodeId added = Scene::rootId;
            document.edit("add to scene", [&](Scene& scene) {
                for (const OpenedFile& file : files)
                    added = file.addTo(scene);
            });
            document.select(added);
            const Box after = document.scene().bounds();
            for (View* view : area_.views().views())
                if (after.low != before.low || after.high != before.high)
                    view->frame(after);
            messages_.showWarnings(warningsOf(files));
            remember(names);
        };
    });
}

QStringList FileCommands::browse(const QString& title) {
    QFileDialog dialog(area_.window(), title, startFolder(), openFilters());
    dialog.resize(dialogSize);
    dialog.setFileMode(QFileDialog::ExistingFiles);
    dialog.setOption(QFileDialog::HideNameFilterDetails);
    return dialog.exec() ? dialog.selectedFiles() : QStringList();
}

void FileCommands::browseToOpen() {
    open(browse("Open"));
}

void FileCommands::browseToAdd() {
    add(browse("Add to Scene"));
}

QString FileCommands::askForName(const QString& title, const QString& filters,
                                 const QString& suffix) {
    QFileDialog dialog(area_.window(), title,
                       path_.isEmpty() ? startFolder() : QFileInfo(path_).path(), filters);
    dialog.resize(dialogSize);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(sceneName().replace('/', '-') + "." + suffix);
    return dialog.exec() ? dialog.selectedFiles().front() : QString();
}

void FileCommands::save(const Then& then) {
    if (path_.isEmpty())
        saveAs(then);
    else
        saveTo(path_, then);
}

void FileCommands::saveAs(const Then& then) {
    if (const QString path = askForName("Save Scene", sceneFilter, "lucida"); !path.isEmpty())
        saveTo(path, then);
}

void FileCommands::saveTo(const QString& path, const Then& then) {
    tasks_.run("Saving " + QFileInfo(path).fileName(),
               [=, this, workspace = area_.capture(), generation = generation_](const Progress&) {
                   saveWorkspace(path.toStdString(), workspace);
                   return [=, this] {
                       if (generation == generation_) {
                           path_ = path;
                           workbench_.document.markSaved(workspace.scene);
                       }
                       remember({path.toStdString()});
                       if (then)
                           then();
                   };
               });
}

void FileCommands::withPicture(const std::function<TaskBar::Finish(const QImage&)>& use) {
    const View& view = area_.views().activeView();
    tasks_.run("Drawing the picture",
               [this, use, request = view.frameRequest(), ratio = view.devicePixelRatioF(),
                ready = view.atRest() ? view.picture() : nullptr](const Progress& progress) {
                   QImage image = ready && ready->error.empty()
                                      ? wrapImage(ready->image).copy()
                                      : drawAndWait(workbench_.renderer, request, progress);
                   paintOverlays(image, ratio, request);
                   return use(image);
               });
}

void FileCommands::saveScreenshotTo(const QString& path) {
    withPicture([path = Path(path.toStdString())](const QImage& image) {
        if (!hasSuffix(path, ".png") && !hasSuffix(path, ".jpg") && !hasSuffix(path, ".jpeg"))
            throw FileError(path.string(), "a screenshot's name must end in .png or .jpg");
        saveImage(path, image);
        return nullptr;
    });
}

void FileCommands::saveScreenshot() {
    if (const QString path = askForName("Save Screenshot", "Pictures (*.png *.jpg *.jpeg)", "png");
        !path.isEmpty())
        saveScreenshotTo(path);
}

void FileCommands::copyPicture() {
    withPicture([](const QImage& image) {
        return [image] { QGuiApplication::clipboard()->setImage(image); };
    });
}

} // namespace lucida
