// Reading and writing `.lucida` files. docs/scenes.md describes the format.
#pragma once

#include "core/base/files.h"
#include "core/scene/camera.h"
#include "core/scene/scene.h"

namespace lucida {

inline constexpr int sceneFormatVersion = 1;
inline constexpr std::size_t maxViews = 32;

struct ViewState {
    std::string kind = "3d";
    std::string name{}; ///< Unique. The layout refers to the view by it.
    Camera camera{};
    bool linked = false;
    std::string through{}; ///< The name of the camera node that it looks through, if it does.
};

/// A scene and the way it was being looked at.
struct Workspace {
    Scene scene{};
    std::vector<ViewState> views{}; ///< The active one first.
    /// The arrangement of the docks, by area of the window, in the window's own encoding.
    std::map<std::string, std::string> layout{};
    /// In an autosave, the file that the user was working on, if there was one.
    std::string autosaveOf{};
    /// What the reader passed over, each starting with the name of its file.
    std::vector<std::string> warnings{};
};

/// Whether the file is a scene, by its extension or its first bytes.
bool isSceneFile(const Path& path);

/// Data files are named relative to `path`. Throws a FileError, and then leaves the old file.
void saveWorkspace(const Path& path, const Workspace& workspace);

/// A node whose data cannot be loaded stays, with its settings and the reason. Throws a FileError
/// if the scene itself cannot be read, or Cancelled.
Workspace loadWorkspace(const Path& path, const DataLoader& loader, const Progress& progress = {});

/// The same for a file that is not on the disk, but would be at `path`. Its errors do not name it.
Json workspaceToJson(const Workspace& workspace, const Path& path);
Workspace workspaceFromJson(const Json& json, const Path& path, const DataLoader& loader,
                            const Progress& progress = {});

} // namespace lucida
