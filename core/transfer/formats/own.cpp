// Lucida's own presets, which keep all that a preset can hold. docs/presets.md describes them.
#include "core/base/file_format.h"
#include "core/base/text.h"
#include "core/transfer/formats/preset_format.h"
#include "core/transfer/transfer_json.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace lucida {
namespace {

constexpr const char* formatName = "lucida-presets";
constexpr int formatVersion = 1;

/// In the order of Preset::Kind.
constexpr std::array<std::string_view, 3> kindNames{"color-map", "absolute", "relative"};

constexpr std::array numbers{
    std::pair{"ambient", &Finish::ambient}, std::pair{"diffuse", &Finish::diffuse},
    std::pair{"specular", &Finish::specular}, std::pair{"shininess", &Finish::shininess},
    std::pair{"unitMillimetres", &Finish::unitMillimetres}};

Preset readPreset(const Json& json) {
    Preset preset;
    preset.name = asText(member(json, "name"), "name");
    preset.function = transferFromJson(json);
    const std::string kind = asText(member(json, "kind"), "kind");
    if (std::ranges::count(kindNames, kind) == 0)
        throw Error(inQuotes(kind) + " is not a kind of preset");
    preset.kind = Preset::Kind(std::ranges::find(kindNames, kind) - kindNames.begin());
    if (json.contains("description"))
        preset.description = asText(json["description"], "description");
    if (json.contains("shading"))
        preset.finish.shading = asFlag(json["shading"], "shading");
    preset.finish.nearest = json.contains("nearest") && asFlag(json["nearest"], "nearest");
    for (const auto& [key, number] : numbers)
        if (json.contains(key))
            preset.finish.*number = asNumber(json[key], key);
    return preset;
}

std::vector<Preset> parse(std::string_view text) {
    const Json json = parseJson(text);
    checkFormat(json, formatName, "a file of presets", formatVersion);
    std::vector<Preset> presets;
    for (const Json& item : asList(member(json, "presets"), "presets"))
        presets.push_back(readPreset(item));
    return presets;
}

std::string write(const Preset& preset) {
    Json json{{"name", preset.name}, {"kind", kindNames.at(std::size_t(preset.kind))}};
    if (!preset.description.empty())
        json["description"] = preset.description;
    if (preset.finish.shading)
        json["shading"] = *preset.finish.shading;
    if (preset.finish.nearest)
        json["nearest"] = true;
    for (const auto& [key, number] : numbers)
        if (preset.finish.*number)
            json[key] = *(preset.finish.*number);
    json.update(toJson(preset.function));
    return formatJson(
        {{"format", formatName}, {"version", formatVersion}, {"presets", Json::array({json})}});
}

} // namespace

PresetFormat ownPresetFormat() {
    return {"Lucida", [](std::string_view text) { return isJsonWith(text, formatName); }, parse,
            write};
}

} // namespace lucida
