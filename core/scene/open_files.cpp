#include "core/scene/open_files.h"

#include <algorithm>

namespace lucida {

NodeId OpenedFile::addTo(Scene& scene) const {
    return workspace ? scene.addScene(workspace->scene, displayName(source))
                     : scene.addData(source, data);
}

std::vector<std::string> warningsOf(const std::vector<OpenedFile>& files) {
    std::vector<std::string> all;
    const auto add = [&](const Source& source, const DatasetPtr& data) {
        if (data)
            for (const std::string& warning : data->warnings)
                all.push_back(source.text() + ": " + warning);
    };
    for (const auto& [source, workspace, data] : files) {
        add(source, data);
        if (!workspace)
            continue;
        all.insert(all.end(), workspace->warnings.begin(), workspace->warnings.end());
        for (const PlacedNode& placed : workspace->scene.nodes())
            add(placed.node->source, placed.node->data);
    }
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
    workspace.warnings = warningsOf(files);
    for (auto file = files.begin(); file != files.end(); ++file)
        if (file != base)
            file->addTo(workspace.scene);
    return workspace;
}

} // namespace lucida
