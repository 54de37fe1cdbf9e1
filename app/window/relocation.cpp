#include "app/window/relocation.h"

#include "app/window/file_dialogs.h"
#include "app/window/snippet_question.h"
#include "samples/samples.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"

namespace lucida {

std::vector<NodePtr> missingData(const Scene& scene) {
    std::vector<NodePtr> nodes;
    for (const PlacedNode& placed : scene.nodes())
        if (placed.node->lacksData())
            nodes.push_back(placed.node);
    return nodes;
}

void reportOpened(const Shell& shell, const std::vector<std::string>& warnings) {
    const std::vector<NodePtr> missing = missingData(shell.document().scene());
    shell.messages.showWarnings(warnings);
    if (missing.empty()) {
        askAboutSnippets(shell);
        return;
    }
    const QString others =
        missing.size() > 1 ? QString(" and %1 more").arg(missing.size() - 1) : "";
    const QString text = "The data of “" + toQt(missing[0]->name) + "”" + others +
                         " cannot be loaded. The settings are kept.\n" +
                         toQt(missing[0]->whyMissing) + "\n" + shell.messages.text();
    shell.messages.offer(text.trimmed(), {makeAction(&shell.messages, "Locate…", {}, {},
                                                     [shell] { browseToRelocate(shell); })});
}

void browseToRelocate(const Shell& shell) {
    const std::vector<NodePtr> missing = missingData(shell.document().scene());
    if (missing.empty())
        return;
    const NodePtr node =
        shell.document().selected()->lacksData() ? shell.document().selected() : missing.front();
    const Path old = node->source.location;
    const QString title = "Locate " + toQt(old.filename().string());
    const QString path = node->source.wasFolder
                             ? askForFolder(shell.window(), title)
                             : askForFiles(shell.window(), title, dataFilters()).value(0);
    if (path.isEmpty())
        reportOpened(shell, {});
    else
        relocate(shell, node->id, path.toStdString());
}

void relocate(const Shell& shell, NodeId id, const std::string& location) {
    const auto work = [=, missing = missingData(shell.document().scene()),
                       asked = shell.document().scene().find(id)](const Progress& progress) {
        struct Found {
            NodePtr node;
            Source source;
            DatasetPtr data;
        };
        const Path oldFolder = Path(asked->source.location).parent_path();
        std::vector<Found> found;
        for (const NodePtr& node : missing) {
            Source source = node->source;
            const bool same = source.location == asked->source.location;
            source.location = same ? Path(location)
                                   : (Path(location).parent_path() /
                                      Path(source.location).lexically_relative(oldFolder))
                                         .lexically_normal();
            const auto twin = std::ranges::find(found, source, &Found::source);
            try {
                found.push_back(
                    {node, source,
                     twin != found.end()
                         ? twin->data
                         : loadSampleOrFile(source, progress.share(found.size(), missing.size()))});
                Node(*node).attach(found.back().data);
            } catch (const FileError&) {
                std::erase_if(found, [&](const Found& one) { return one.node == node; });
                if (node == asked)
                    throw;
            }
        }
        return [shell, found] {
            std::vector<std::string> warnings;
            shell.document().edit("locate data", [&](Scene& scene) {
                for (const Found& one : found)
                    scene.edit(one.node->id, [&](Node& node) {
                        if (!node.lacksData() ||
                            node.source != one.node->source) // Another scene by now.
                            return;
                        node.source = one.source;
                        if (const auto warning = node.attach(one.data))
                            warnings.push_back(*warning);
                    });
            });
            reportOpened(shell, warnings);
        };
    };
    shell.tasks.run("Opening " + toQt(displayName({location})), work);
}

} // namespace lucida
