#include "core/scene/summary.h"

#include "core/base/text.h"
#include "core/scene/scene_properties.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

std::string inWords(const Json& value, std::string_view separator = " × ", int digits = 7) {
    if (value.is_string())
        return value.get<std::string>();
    if (value.is_boolean())
        return value.get<bool>() ? "yes" : "no";
    if (!value.is_array())
        return value.is_number_float() ? formatNumber(value.get<double>(), digits) : value.dump();
    std::vector<std::string> parts;
    for (const Json& item : value)
        parts.push_back(inWords(item, separator, digits));
    return joined(parts, separator);
}

/// "timeSteps" as "time steps".
std::string spacedOut(const std::string& key) {
    std::string words;
    for (const char c : key)
        words += c >= 'A' && c <= 'Z' ? std::string{' ', c} : std::string{c};
    return lowerCase(words);
}

} // namespace

Json summaryOf(const PlacedNode& placed, const Scene& scene) {
    const Dataset& data = *placed.node->data;
    const Box bounds = data.bounds().transformed(placed.toWorld);
    Json summary{{"source", placed.node->source.text()}, {"kind", data.kind().name}};
    data.describe(summary);
    summary["bounds"] = bounds.empty() ? Json() : Json{toJson(bounds.low), toJson(bounds.high)};
    summary["unit"] = data.unit ? Json(scene.root().get(scene_property::unit)) : Json();
    if (data.up)
        summary["up"] = scene_property::up.choices[data.up->axis];
    summary["fields"] = Json::array();
    for (const Field& field : data.fields)
        summary["fields"].push_back(
            {{"name", field.name},
             {"components", field.components},
             {"range", {field.statistics.range.low, field.statistics.range.high}}});
    summary["timeSteps"] = data.timeSteps();
    summary["warnings"] = data.warnings;
    return summary;
}

std::string formatSummary(const Json& summary) {
    std::string text = inWords(summary["source"]) + "\n";
    const auto line = [&](std::string_view name, const std::string& value) {
        text += fmt::format("  {:<11} {}\n", name, value);
    };
    for (const auto& [key, value] : summary.items()) {
        if (key == "bounds" && !value.is_null()) {
            line(key,
                 fmt::format("({}) to ({})", inWords(value[0], ", "), inWords(value[1], ", ")));
        } else if (key == "fields") {
            for (const Json& field : value)
                line("field", fmt::format("{}: {}{}", inWords(field["name"]),
                                          inWords(field["range"], " to "),
                                          field["components"] == 1
                                              ? ""
                                              : " in magnitude, of " +
                                                    inWords(field["components"]) + " components"));
        } else if (key == "warnings") {
            for (const Json& warning : value)
                line("warning", inWords(warning));
        } else if (key != "source") {
            line(spacedOut(key), value.is_null() ? "not stated" : inWords(value));
        }
    }
    return text;
}

std::string briefSummary(const Dataset& data) {
    Json counts = Json::object();
    data.describe(counts);
    std::vector<std::string> lines;
    for (const auto& [key, value] : counts.items())
        lines.push_back(spacedOut(key) + (counts.size() > 2 ? "\u00A0" : " ") +
                        inWords(value, " × ", 4));
    return joined(lines, lines.size() > 2 ? "  ·  " : "\n");
}

} // namespace lucida
