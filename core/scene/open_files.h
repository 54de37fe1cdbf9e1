// Makes one scene of the files that a user names, for the window and the command line alike.
#pragma once

#include "core/scene/scene_file.h"

namespace lucida {

/// One opened file: either a scene or data.
struct OpenedFile {
    Source source;
    std::optional<Workspace> workspace{};
    DatasetPtr data{};

    /// Adds the contents as a node, and returns it.
    NodeId addTo(Scene& scene) const;
};

/// Throws a FileError for the first that cannot be used, or Cancelled.
std::vector<OpenedFile> openFiles(const std::vector<Source>& sources, const DataLoader& loader,
                                  const Progress& progress = {});

/// Each starts with the name of the file that it is about.
std::vector<std::string> warningsOf(const std::vector<OpenedFile>& files);

/// The first scene file among them with its views, or else an empty scene, with the rest added.
Workspace combine(const std::vector<OpenedFile>& files);

} // namespace lucida
