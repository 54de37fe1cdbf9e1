// The files and settings that every command takes.
#pragma once

#include "core/scene/open_files.h"

namespace lucida {

struct SceneOptions {
    std::vector<Source> files{};
    std::vector<std::string> settings{}; ///< Each is KEY=VALUE.
    std::optional<std::string> field{};
    std::optional<std::string> transfer{};
    std::vector<Ray> clipPlanes{}; ///< Each is a point and a normal.

    /// Throws a UsageError for a setting that no file could make right.
    void checkSettings() const;
    /// Opens the files as one scene, and applies the rest. Throws an Error, or Cancelled.
    Workspace load(const Progress& progress = {}) const;
};

/// Loads, and prints the warnings on standard error. On a terminal it shows slow progress there.
/// With nobody to ask where it went, missing data is an Error.
Workspace loadForCommand(const SceneOptions& options);

} // namespace lucida
