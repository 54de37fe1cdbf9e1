// 3D Slicer's older forms. A .vp has nine values on nine lines, and presets.xml has the same nine
// as attributes.
#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/transfer/formats/preset_format.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <algorithm>

namespace lucida {
namespace {

/// In the order of a .vp's lines.
constexpr std::array names{"interpolation", "shade",           "diffuse",
                           "ambient",       "specular",        "specularPower",
                           "scalarOpacity", "gradientOpacity", "colorTransfer"};
using Values = std::array<std::string_view, names.size()>;

std::optional<double> numberAt(const Values& values, std::size_t index) {
    if (values[index].empty())
        return std::nullopt;
    if (const std::optional<double> number = parseNumber(values[index]))
        return number;
    throw Error(fmt::format("{} must be a number, not {}", names[index], inQuotes(values[index])));
}

/// A list starts with its count of numbers, not of points.
std::vector<double> listAt(const Values& values, std::size_t index, std::size_t rowLength) {
    std::optional<std::vector<double>> numbers = parseNumbers(values[index]);
    if (!numbers)
        throw Error(fmt::format("{} must be a list of numbers", names[index]));
    if (numbers->empty())
        return {};
    const std::size_t count = numbers->size() - 1;
    if (numbers->front() != double(count) || count % rowLength != 0)
        throw Error(fmt::format("{} announces {} numbers and has {}, to be taken {} at a time",
                                names[index], formatNumber(numbers->front()), count, rowLength));
    return {numbers->begin() + 1, numbers->end()};
}

std::vector<OpacityPoint> pointsAt(const Values& values, std::size_t index) {
    const std::vector<double> n = listAt(values, index, 2);
    std::vector<OpacityPoint> points;
    for (std::size_t i = 0; i < n.size(); i += 2)
        points.push_back({n[i], n[i + 1]});
    return points;
}

Preset presetOf(const std::string& name, const Values& values) {
    Preset preset;
    preset.name = name;
    preset.kind = Preset::Kind::Absolute;
    preset.finish = {.shading = numberAt(values, 1) != 0,
                     .ambient = numberAt(values, 3),
                     .diffuse = numberAt(values, 2),
                     .specular = numberAt(values, 4),
                     .shininess = numberAt(values, 5),
                     .unitMillimetres = 1,
                     .nearest = numberAt(values, 0) == 0};
    preset.function.opacity = pointsAt(values, 6);
    preset.function.gradientOpacity = pointsAt(values, 7);
    preset.function.colors.clear();
    const std::vector<double> n = listAt(values, 8, 4);
    for (std::size_t i = 0; i < n.size(); i += 4)
        preset.function.colors.push_back({n[i], {n[i + 1], n[i + 2], n[i + 3]}});
    preset.function.normalize();
    return preset;
}

std::vector<Preset> parseText(std::string_view text) {
    const std::vector<std::string_view> lines = split(text, "\r\n");
    if (lines.size() < names.size())
        throw Error(
            fmt::format("it has {} lines, and a 3D Slicer .vp has {}", lines.size(), names.size()));
    Values values;
    std::copy_n(lines.begin(), values.size(), values.begin());
    return {presetOf("", values)};
}

std::vector<Preset> parseScene(std::string_view text) {
    pugi::xml_document document;
    parseXml(text, document);
    std::vector<Preset> presets;
    for (const pugi::xml_node& node : document.document_element().children("VolumeProperty")) {
        Values values;
        for (std::size_t i = 0; i < names.size(); ++i)
            values[i] = node.attribute(names[i]).value();
        presets.push_back(presetOf(node.attribute("name").value(), values));
    }
    return presets;
}

} // namespace

PresetFormat slicerTextFormat() {
    return {"3D Slicer",
            [](std::string_view text) { return text.find_first_of("0123456789") == 0; }, parseText};
}

PresetFormat slicerXmlFormat() {
    return {"3D Slicer",
            [](std::string_view text) { return text.find("<MRML") != std::string::npos; },
            parseScene};
}

} // namespace lucida
