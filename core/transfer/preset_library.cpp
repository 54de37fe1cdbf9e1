#include "core/transfer/preset_library.h"

#include "core/base/text.h"
#include "core/transfer/formats/preset_format.h"
#include "core/transfer/preset_files.h"

#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

/// Names come from other people's files, so only plain letters of one reach the file system.
Path freeFileFor(const Path& folder, const std::string& name) {
    std::string stem = lowerCase(name.substr(0, 60));
    std::ranges::replace_if(
        stem, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); }, '_');
    std::error_code failure;
    Path path = folder / (stem + ".json");
    for (int copy = 2; exists(path, failure); ++copy)
        path = folder / fmt::format("{}-{}.json", stem, copy);
    return path;
}

} // namespace

PresetLibrary::Contents PresetLibrary::load() const {
    Contents contents;
    std::error_code failure;
    for (const auto& entry : std::filesystem::directory_iterator(folder_, failure)) {
        if (entry.path().filename().string().starts_with('.'))
            continue;
        try {
            for (Preset& preset : loadPresets(entry)) {
                preset.libraryFile = entry.path();
                contents.presets.push_back(std::move(preset));
            }
        } catch (const FileError& error) {
            contents.warnings.emplace_back(error.what());
        }
    }
    std::ranges::sort(contents.presets, {},
                      [](const Preset& preset) { return lowerCase(preset.name); });
    return contents;
}

void PresetLibrary::add(const std::vector<Preset>& presets, const Progress& progress) const {
    std::error_code failure; // If it cannot be made, the first write says why.
    create_directories(folder_, failure);
    std::vector<Preset> known = load().presets;
    for (std::size_t i = 0; i < presets.size(); ++i) {
        progress.report(double(i) / double(presets.size()));
        Preset preset = presets[i];
        const auto same = [&](const Preset* other) {
            return other && other->function == preset.function && other->finish == preset.finish;
        };
        const Preset* holder = findPreset(known, preset.name);
        for (int copy = 2; !same(holder) && (holder || findPreset(builtInPresets(), preset.name));
             ++copy) {
            preset.name = fmt::format("{} ({})", presets[i].name, copy);
            holder = findPreset(known, preset.name);
        }
        if (holder)
            continue;
        writeFileAtomically(freeFileFor(folder_, preset.name),
                            presetFormats().front().write(preset));
        known.push_back(std::move(preset));
    }
}

void PresetLibrary::remove(const Preset& preset) const {
    // A file that the user put there may hold others too, which must stay.
    const std::vector<Preset> others = loadPresets(preset.libraryFile);
    for (const Preset& other : others)
        if (other.name != preset.name)
            writeFileAtomically(freeFileFor(folder_, other.name),
                                presetFormats().front().write(other));
    if (std::error_code failure; !std::filesystem::remove(preset.libraryFile, failure))
        throw FileError(preset.libraryFile, "cannot be removed: " + lowerCase(failure.message()));
}

} // namespace lucida
