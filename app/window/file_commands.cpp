#include "app/window/file_commands.h"

#include "app/window/adding.h"
#include "app/window/file_dialogs.h"
#include "app/window/raw_dialog.h"
#include "app/window/recent_files.h"
#include "app/window/relocation.h"
#include "app/window/snippet_question.h"
#include "app/window/source_dialogs.h"
#include "core/base/text.h"
#include "core/scene/scene_properties.h"
#include "samples/composed.h"
#include "samples/samples.h"
#include "widgets/common/convert.h"
#include "widgets/story/steps_panel.h"

#include <QFileInfo>
#include <QMessageBox>

namespace lucida {
namespace {

std::vector<Source> toSources(const QStringList& list) {
    std::vector<Source> sources;
    for (const QString& item : list)
        if (!item.isEmpty())
            sources.push_back(Source::parse(item.toStdString()));
    return sources;
}

QString openingLabel(const std::vector<Source>& files) {
    return "Opening " + (files.size() == 1 ? toQt(displayName(files[0]))
                                           : QString("%1 files").arg(files.size()));
}

} // namespace

FileCommands::FileCommands(const Shell& shell) : shell_(shell) {
    connect(&shell.tasks, &TaskBar::failed, &shell.messages, &MessageBar::showError);
    connect(&shell.workbench.snippets, &Snippets::agreed, this, [this] { keepConsent(shell_); });
}

QString FileCommands::sceneName() const {
    const Scene& scene = shell_.document().scene();
    if (!path_.isEmpty())
        return QFileInfo(path_).completeBaseName();
    return !title_.isEmpty() ? title_
           : scene.empty()   ? "Untitled"
                             : toQt(scene.root().children.front()->name);
}

void FileCommands::remember(const std::vector<Source>& sources) {
    for (const Source& source : sources)
        if (!source.isSample())
            addRecentFile(toQt(source.location));
    Q_EMIT filesChanged();
}

void FileCommands::afterSaving(const Then& then) {
    if (!shell_.document().modified()) {
        then();
        return;
    }
    QMessageBox box(
        QMessageBox::NoIcon, "Unsaved Changes", "Save the changes to “" + sceneName() + "”?",
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, shell_.window());
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    const int answer = box.exec();
    if (answer == QMessageBox::Save)
        save(then);
    else if (answer == QMessageBox::Discard)
        then();
}

void FileCommands::replaceScene(const Workspace& workspace, const QString& path,
                                const QString& title) {
    title_ = title;
    ++generation_;
    path_ = path;
    shell_.workbench.pointer.reset();
    shell_.area.restore(workspace);
    shell_.area.views().activeView().setFocus();
    reportOpened(shell_, workspace.warnings);
    Q_EMIT filesChanged();
}

void FileCommands::closeScene() {
    afterSaving([this] { replaceScene({}, {}); });
}

void FileCommands::open(const QStringList& locations) {
    open(SceneOptions{.files = toSources(locations)});
}

void FileCommands::open(const SceneOptions& input) {
    if (input.files.empty())
        return;
    settleSources(shell_, input.files, [this, input](const std::vector<Source>& sources) {
        SceneOptions settled = input;
        settled.files = sources;
        load(settled);
    });
}

void FileCommands::load(const SceneOptions& input) {
    shell_.tasks.run(openingLabel(input.files), [this, input](const Progress& progress) {
        const auto sceneFile = std::ranges::find_if(input.files, isSceneFile, &Source::location);
        SceneOptions options = input;
        if (sceneFile == input.files.end() && !findComposed(input.files.front()))
            for (const PropertySpec* overlay : {&scene_property::legend, &scene_property::axes})
                options.settings.insert(options.settings.begin(), overlay->key + "=true");
        // A scene with other files added is a new scene, which must not be saved over the old.
        const bool own = sceneFile != input.files.end() && input.files.size() == 1;
        const QString path =
            own ? QFileInfo(toQt(sceneFile->location)).absoluteFilePath() : QString();

        // Asking only now means that a file that will not open costs nothing, and that edits made
        // while it loaded are not lost.
        return [this, path, input, workspace = options.load(progress)] {
            afterSaving([=, this] {
                SnippetConsent typed;
                input.agreeToTypedSnippets(typed);
                for (const std::string& snippet : typed.granted(workspace.scene))
                    shell_.workbench.snippets.agree(snippet);
                const ComposedSample* composed = findComposed(input.files.front());
                replaceScene(workspace, path, composed ? toQt(composed->title) : "");
                if (input.files.front().isLesson())
                    shell_.area.steps().present(0);
                else if (std::ranges::none_of(input.files, isSceneFile, &Source::location) &&
                         workspace.scene.time() == 0)
                    shell_.area.playIfAnimated();
                remember(input.files);
            });
        };
    });
}

void FileCommands::recover(const Path& copy, const Then& then) {
    shell_.tasks.run("Recovering", [=, this](const Progress& progress) {
        return [=, this, workspace = loadWorkspace(copy, loadSampleOrFile, progress)] {
            afterSaving([=, this] {
                replaceScene(workspace, toQt(workspace.autosaveOf));
                shell_.document().markUnsaved();
                then();
            });
        };
    });
}

void FileCommands::add(const QStringList& locations) {
    std::vector<Source> named = toSources(locations);
    if (named.empty())
        return;
    // Solutions attach to a geometry that is open as they would if it had been named before them.
    const NodePtr host = solutionHost(shell_.document().scene(), shell_.document().selected()->id);
    if (host)
        named.insert(named.begin(), host->source);
    const auto addAll = [this, host, generation = generation_](const std::vector<Source>& sources,
                                                               const std::vector<OpenedFile>& files,
                                                               bool attaches) {
        if (generation != generation_)
            return;
        Document& document = shell_.document();
        const Box before = document.scene().bounds();
        NodeId added = Scene::rootId;
        document.edit("add to scene", [&](Scene& scene) {
            for (const OpenedFile& file : files) {
                const NodePtr open =
                    attaches && &file == files.data() ? scene.find(host->id) : nullptr;
                if (open && open->source == host->source && open->data)
                    scene.edit(added = open->id, [&](Node& node) { attachSolutions(node, file); });
                else
                    added = file.addTo(scene);
            }
        });
        document.select(added);
        const Box after = document.scene().bounds();
        for (View* view : shell_.area.views().views())
            if (!view->cameraNode() && (after.low != before.low || after.high != before.high))
                view->frame(after);
        std::vector<std::string> warnings = warningsOf(files);
        if (const std::optional<std::string> warning =
                mismatchOfSize(document.scene().bounds(added), before))
            warnings.push_back(sources.back().text() + ": " + *warning);
        reportOpened(shell_, warnings);
        remember(sources);
    };
    settleSources(shell_, named, [=, this](std::vector<Source> sources) {
        const bool attaches = host && sources.front() != host->source;
        if (host && !attaches)
            sources.erase(sources.begin());
        if (sources.empty())
            return;
        shell_.tasks.run(openingLabel(sources), [=](const Progress& progress) {
            return [=, files = openFilesAndSamples(sources, progress)] {
                addAll(sources, files, attaches);
            };
        });
    });
}

void FileCommands::browseToOpen() {
    open(askForFiles(shell_.window(), "Open", dataFilters()));
}

void FileCommands::browseToOpenFolder() {
    open(
        QStringList(askForFolder(shell_.window(), "Open a Folder of DICOM, Slices or Time Steps")));
}

void FileCommands::browseToOpenRaw() {
    Source source{
        askForFiles(shell_.window(), "Open Raw Data", "All files (*)").value(0).toStdString()};
    if (!source.location.empty() &&
        !(source.options = askForRawLayout(shell_.window(), source.location)).empty())
        load({.files = {source}});
}

void FileCommands::browseToAdd() {
    add(askForFiles(shell_.window(), "Add to Scene", dataFilters()));
}

void FileCommands::save(const Then& then) {
    if (path_.isEmpty())
        saveAs(then);
    else
        saveTo(path_, then);
}

void FileCommands::saveAs(const Then& then) {
    const QString folder = path_.isEmpty() ? "" : QFileInfo(path_).path() + "/";
    if (const QString path = askForSaveName(shell_.window(), "Save Scene", sceneFilter,
                                            folder + sceneName().replace('/', '-'));
        !path.isEmpty())
        saveTo(path, then);
}

void FileCommands::saveTo(const QString& path, const Then& then) {
    shell_.tasks.run(
        "Saving " + QFileInfo(path).fileName(),
        [=, this, workspace = shell_.area.capture(), generation = generation_](const Progress&) {
            saveWorkspace(path.toStdString(), workspace);
            return [=, this] {
                if (generation == generation_) {
                    path_ = path;
                    shell_.document().markSaved(workspace.scene);
                    keepConsent(shell_);
                }
                remember({{path.toStdString()}});
                if (then)
                    then();
            };
        });
}

} // namespace lucida
