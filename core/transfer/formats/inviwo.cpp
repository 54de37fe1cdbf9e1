// Inviwo's .itf, in both of its generations.
#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/transfer/formats/preset_format.h"

#include <pugixml.hpp>

#include <algorithm>

namespace lucida {
namespace {

double numberIn(const pugi::xml_node& point, const char* element, const char* attribute) {
    if (const std::optional<double> number =
            parseNumber(point.child(element).attribute(attribute).value()))
        return *number;
    throw Error(std::string("a point has no number in ") + element + " " + attribute);
}

std::vector<Preset> parse(std::string_view text) {
    pugi::xml_document document;
    parseXml(text, document);
    const pugi::xml_node root = document.document_element();
    const bool newer = !root.child("Points").empty();

    Preset preset;
    preset.function.opacity.clear();
    preset.function.colors.clear();
    for (const pugi::xml_node& point :
         root.child(newer ? "Points" : "dataPoints").children(newer ? "Point" : "point")) {
        const double value =
            numberIn(point, "pos", point.child("pos").attribute("content") ? "content" : "x");
        const auto channel = [&](const char* name) { return numberIn(point, "rgba", name); };
        preset.function.colors.push_back({value, {channel("x"), channel("y"), channel("z")}});
        preset.function.opacity.push_back({value, channel("w")});
    }
    preset.function.normalize();

    // Inviwo's colour maps are opaque throughout, which as an opacity would hide everything.
    if (std::string_view(root.child("type").attribute("content").value()) == "1")
        preset.kind = Preset::Kind::Absolute;
    else if (std::ranges::any_of(preset.function.opacity,
                                 [](auto& point) { return point.opacity < 1; }))
        preset.kind = Preset::Kind::Relative;
    return {preset};
}

} // namespace

PresetFormat inviwoFormat() {
    return {"Inviwo",
            [](std::string_view text) { return text.find("<Inviwo") != std::string::npos; }, parse};
}

} // namespace lucida
