// Transfer functions in files, and the names that `--tf` takes.
#pragma once

#include "core/base/files.h"
#include "core/transfer/presets.h"

namespace lucida {

/// Tells the format from the text. Throws an Error that says what is wrong.
std::vector<Preset> parsePresets(std::string_view text);

/// Every preset in a file. Those with no name are named after it. Throws a FileError.
std::vector<Preset> loadPresets(const Path& path);

/// As 3D Slicer's JSON if the name ends in .vp.json, and otherwise as ParaView's. Returns a warning
/// if the format cannot hold all of it. Throws a FileError.
std::optional<std::string> exportPreset(const Path& path, const Preset& preset);

/// The preset that a user means by NAME, FILE or FILE:NAME. A name alone is that of a built-in
/// preset or one in the library. Throws a FileError, or a UsageError for an unknown name.
Preset resolvePreset(const std::string& text, std::vector<std::string>* warnings = nullptr);

} // namespace lucida
