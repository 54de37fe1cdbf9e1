// The user's own presets: a folder with a file for each.
#pragma once

#include "core/base/files.h"
#include "core/base/progress.h"
#include "core/transfer/presets.h"

namespace lucida {

class PresetLibrary {
public:
    struct Contents {
        std::vector<Preset> presets;       ///< By name.
        std::vector<std::string> warnings; ///< Of files that cannot be read.
    };

    Contents load() const;

    /// Replaces nothing: a name that is taken gets a number, unless the very same preset has it.
    /// These throw a FileError.
    void add(const std::vector<Preset>& presets, const Progress& progress = {}) const;
    void remove(const Preset& preset) const;

private:
    Path folder_ = userDataFolder() / "presets";
};

} // namespace lucida
