// The files and settings that every command takes.
#pragma once

#include "core/scene/open_files.h"
#include "core/scene/snippet_consent.h"
#include "core/volume/examples/examples.h"

namespace lucida {

struct SceneOptions {
    struct Deformation {
        std::string kind{};
        std::optional<double> amount{};
    };

    std::vector<Source> files{};
    std::vector<std::string> settings{}; ///< Each is KEY=VALUE.
    std::optional<std::string> field{};
    std::optional<std::string> transfer{};
    std::vector<Ray> clipPlanes{}; ///< Each is a point and a normal.
    double aspect = 1.5;           ///< Of the picture that a new camera is to frame the data in.

    std::vector<Example> examples{}; ///< At points of the scene.
    std::vector<Deformation> deformations{};

    bool sets(const PropertySpec& property) const;
    /// Throws a UsageError for a setting that no file could make right.
    void checkSettings() const;
    /// Those given with `--set` are the user's own.
    void agreeToTypedSnippets(SnippetConsent& consent) const;
    /// Opens the files as one scene, and applies the rest. Throws an Error, or Cancelled.
    Workspace load(const Progress& progress = {}) const;
};

/// Loads, and prints the warnings on standard error. On a terminal it shows slow progress there.
/// With nobody to ask where it went, missing data is an Error.
Workspace loadForCommand(const SceneOptions& options);

} // namespace lucida
