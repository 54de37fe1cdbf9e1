#include "core/scene/open_files.h"

#include <algorithm>

namespace lucida {

NodeId OpenedFile::addTo(Scene& scene) const {
    return workspace ? scene.addScene(workspace->scene, displayName(source))
                     : scene.addData(source, data);
}

std::vector<std::string> OpenedFile::warnings() const {
    std::vector<std::string> all = workspace ? workspace->warnings : std::vector<std::string>();
    const auto add = [&](const Source& from, const DatasetPtr& dataset) {
        if (dataset)
            for (const std::string& warning : dataset->warnings)
                all.push_back(from.location + ": " + warning);
    };
    add(source, data);
    if (workspace)
        for (const PlacedNode& placed : workspace->scene.nodes())
            add(placed.node->source, placed.node->data);
    return all;
}

std::vector<OpenedFile> openFiles(const std::vector<Source>& sources, const DataLoader& loader,
                                  const Progress& progress) {
    std::vector<OpenedFile> files;
    for (const Source& source : sources) {
        const Progress part = progress.share(files.size(), sources.size());
        if (!source.isSample() && isSceneFile(source.location))
            files.push_back({source, loadWorkspace(source.location, loader, part)});
        else
            files.push_back({source, std::nullopt, loader(source, part)});
    }
    return files;
}

Workspace combine(const std::vector<OpenedFile>& files) {
    const auto base =
        std::ranges::find_if(files, [](const OpenedFile& file) { return bool(file.workspace); });
    Workspace workspace = base == files.end() ? Workspace() : *base->workspace;
    workspace.warnings.clear();
    for (auto file = files.begin(); file != files.end(); ++file) {
        if (file != base)
            file->addTo(workspace.scene);
        for (const std::string& warning : file->warnings())
            workspace.warnings.push_back(warning);
    }
    return workspace;
}

} // namespace lucida
