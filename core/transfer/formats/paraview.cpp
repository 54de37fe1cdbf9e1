// ParaView's JSON presets: one, or a list of them.

#include "core/base/text.h"
#include "core/transfer/formats/preset_format.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

std::vector<double> flatRows(const Json& preset, const std::string& key, std::size_t rowLength) {
    std::vector<double> numbers = asNumbers(member(preset, key), key);
    if (numbers.size() % rowLength != 0)
        throw Error(fmt::format("{} has {} numbers, which is not a multiple of {}", key,
                                numbers.size(), rowLength));
    return numbers;
}

void readColors(const Json& json, TransferFunction& function) {
    function.colors.clear();
    if (json.contains("IndexedColors") && !json.contains("RGBPoints")) {
        // Categories become equal bands of flat colour.
        const std::vector<double> n = flatRows(json, "IndexedColors", 3);
        for (std::size_t i = 0; i < n.size(); i += 3)
            function.colors.push_back(
                {double(function.colors.size()), {n[i], n[i + 1], n[i + 2]}, {.sharpness = 1}});
        return;
    }
    const std::vector<double> n = flatRows(json, "RGBPoints", 4);
    for (std::size_t i = 0; i < n.size(); i += 4)
        function.colors.push_back({n[i], {n[i + 1], n[i + 2], n[i + 3]}});
    if (json.contains("ColorSpace")) {
        const std::string name = asText(json["ColorSpace"], "ColorSpace");
        const auto space = lowerCase(name).find("lab") != std::string::npos ? ColorSpace::Lab
                                                                            : findColorSpace(name);
        if (!space)
            throw Error(inQuotes(name) + " is not a colour space");
        function.colorSpace = *space;
    }
}

/// Stops close enough together that blending by value follows blending by its logarithm.
void blendLogarithmically(TransferFunction& function) {
    TransferFunction inLog = function;
    for (ColorStop& stop : inLog.colors)
        stop.value = std::log(stop.value);
    const int steps = function.colors.size() < 256 ? 32 : 1;
    function.colors.resize(1);
    for (std::size_t i = 1; i < inLog.colors.size(); ++i)
        for (int step = 1; step <= steps; ++step) {
            const double place =
                std::lerp(inLog.colors[i - 1].value, inLog.colors[i].value, double(step) / steps);
            function.colors.push_back({std::exp(place), inLog.colorAt(place)});
        }
}

Preset readPreset(const Json& json) {
    Preset preset;
    readColors(json, preset.function);
    if (json.contains("Points")) {
        preset.kind = Preset::Kind::Absolute;
        preset.function.opacity.clear();
        const std::vector<double> n = flatRows(json, "Points", 4);
        for (std::size_t i = 0; i < n.size(); i += 4)
            preset.function.opacity.push_back({n[i], n[i + 1], {n[i + 2], n[i + 3]}});
    }
    preset.function.normalize();
    // ParaView writes it as 1, and people as true.
    if (const std::string flag = json.value("UseLogScale", Json()).dump();
        (flag == "true" || flag == "1") && preset.function.colorRange().low > 0)
        blendLogarithmically(preset.function);
    if (json.contains("Name"))
        preset.name = asText(json["Name"], "Name");
    if (json.contains("Description"))
        preset.description = asText(json["Description"], "Description");
    if (json.contains("ColorBlindSafe"))
        preset.colorBlindSafe = asFlag(json["ColorBlindSafe"], "ColorBlindSafe");
    return preset;
}

std::vector<Preset> parse(std::string_view text) {
    const Json json = parseJson(text);
    if (!json.is_array())
        return {readPreset(json)};
    std::vector<Preset> presets;
    for (const Json& item : json) {
        try {
            presets.push_back(readPreset(item));
        } catch (const Error& error) {
            throw Error(fmt::format("preset {}: {}", presets.size() + 1, error.what()));
        }
    }

    return presets;
}

std::string write(const Preset& preset) {
    const TransferFunction function = preset.function.withPlainColors(false);
    Json json{{"Name", preset.name},
              {"ColorSpace", colorSpaceNames[std::size_t(function.colorSpace)]}};
    for (const ColorStop& stop : function.colors)
        for (const double number : {stop.value, stop.color.x, stop.color.y, stop.color.z})
            json["RGBPoints"].push_back(number);
    if (preset.kind != Preset::Kind::ColorMap)
        for (const auto& [value, opacity, easing] : function.opacity)
            for (const double number : {value, opacity, easing.midpoint, easing.sharpness})
                json["Points"].push_back(number);
    return formatJson(Json::array({json}));
}

} // namespace

PresetFormat paraViewFormat() {
    return {"ParaView", [](std::string_view text) { return text.find_first_of("[{/") == 0; }, parse,
            write};
}

} // namespace lucida
