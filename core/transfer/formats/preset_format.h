// What a file format of presets has to supply.
#pragma once

#include "core/base/json.h"
#include "core/transfer/presets.h"

namespace lucida {

struct PresetFormat {
    std::string name;

    bool (*recognizes)(std::string_view text) = nullptr;
    /// Throws an Error that says what is wrong.
    std::vector<Preset> (*parse)(std::string_view text) = nullptr;
    /// Null if the format is only read.
    std::string (*write)(const Preset&) = nullptr;
};

/// In the order in which they are asked to recognize a file. The first is our own.
const std::vector<PresetFormat>& presetFormats();

/// Whether the text is JSON that has `key` in it somewhere.
inline bool isJsonWith(std::string_view text, const std::string& key) {
    return !text.starts_with('<') && text.find('"' + key + '"') != std::string::npos;
}

} // namespace lucida
