// Transfer functions in files, and the names that `--tf` takes.
#pragma once

#include "core/base/files.h"
#include "core/transfer/presets.h"

namespace lucida {

/// Every preset in a file. Throws a FileError.
std::vector<Preset> loadPresets(const Path& path);

/// The preset that a user means by the name of a built-in one, or by a file. Throws a FileError,
/// or a UsageError if it looks like a name and there is no such preset.
Preset resolvePreset(const std::string& nameOrFile);

} // namespace lucida
