#include "core/transfer/preset_files.h"

#include "core/base/text.h"
#include "core/scene/source.h"
#include "core/transfer/formats/preset_format.h"
#include "core/transfer/preset_library.h"

#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

std::string unknownName(const std::string& name, const std::vector<Preset>& presets) {
    std::vector<std::string> names(presets.size());
    std::ranges::transform(presets, names.begin(), &Preset::name);
    return "there is no preset " + inQuotes(name) + "; the nearest is " + nearestWord(name, names);
}

} // namespace

std::vector<Preset> parsePresets(std::string_view text) {
    const std::string_view start = trimmed(text);
    if (start.empty())
        throw Error("it is empty");
    for (const PresetFormat& format : presetFormats())
        if (format.recognizes(start)) {
            std::vector<Preset> presets = format.parse(text);
            if (presets.empty())
                throw Error("it holds no presets");
            return presets;
        }
    throw Error("it is not a transfer function of ParaView, 3D Slicer, Inviwo or Lucida");
}

std::vector<Preset> loadPresets(const Path& path) {
    std::vector<Preset> presets =
        blameFile(path.string(), [&] { return parsePresets(readTextFile(path)); });
    const std::string stem = (hasSuffix(path, ".vp.json") ? path.stem() : path).stem();
    for (std::size_t i = 0; i < presets.size(); ++i)
        if (presets[i].name.empty())
            presets[i].name = presets.size() == 1 ? stem : fmt::format("{} {}", stem, i + 1);
    return presets;
}

std::optional<std::string> exportPreset(const Path& path, const Preset& preset) {
    const bool forSlicer = hasSuffix(path, ".vp.json");
    for (const PresetFormat& format : presetFormats())
        if (format.write && format.name == (forSlicer ? "3D Slicer" : "ParaView"))
            writeFileAtomically(path, format.write(preset));
    if (!preset.function.regions.empty())
        return path.string() +
               ": that format has no materials, so it holds only the function of value";
    if (forSlicer || preset.function.gradientOpacity.empty())
        return std::nullopt;
    return path.string() + ": a ParaView preset has no gradient opacity, so that is left out";
}

Preset resolvePreset(const std::string& text, std::vector<std::string>* warnings) {
    if (const Preset* preset = findPreset(builtInPresets(), text))
        return *preset;
    const Source source = Source::parse(text);
    if (std::error_code failure; !exists(Path(source.location), failure)) {
        std::vector<Preset> known = PresetLibrary().load().presets;
        if (const Preset* preset = findPreset(known, text))
            return *preset;
        known.insert(known.end(), builtInPresets().begin(), builtInPresets().end());
        if (text.find_first_of("./") == std::string::npos)
            throw UsageError(unknownName(text, known));
    }

    const std::vector<Preset> presets = loadPresets(source.location);
    if (source.part.empty() && presets.size() > 1 && warnings)
        warnings->push_back(
            fmt::format("{0}: the first of its {1} presets is used, {2}; {0}:NAME picks another",
                        text, presets.size(), inQuotes(presets.front().name)));
    if (const Preset* preset =
            source.part.empty() ? presets.data() : findPreset(presets, source.part))
        return *preset;
    throw FileError(source.location, unknownName(source.part, presets));
}

} // namespace lucida
