#include "core/io/images/stack_notes.h"

#include "core/base/text.h"
#include "core/base/units.h"
#include "core/base/xml.h"

#include <pugixml.hpp>

#include <algorithm>
#include <map>

namespace lucida {
namespace {

std::int64_t countIn(std::string_view text) {
    return std::int64_t(std::clamp(parseNumber(text).value_or(1), 1.0, 1e9));
}

void readImageJ(const ImageFile& file, StackNotes& notes) {
    std::map<std::string_view, std::string_view> values;
    for (const std::string_view line : split(file.description, "\n"))
        values[line.substr(0, line.find('='))] = line.substr(line.find('=') + 1);
    notes.channels = countIn(values["channels"]);
    notes.steps = countIn(values["frames"]);
    notes.unit = findLengthUnit(values["unit"] == "\\u00B5m" ? "um" : values["unit"]);
    notes.spaced = notes.unit || values.contains("spacing");
    if (file.pixelsPerUnit.x > 0 && file.pixelsPerUnit.y > 0)
        notes.spacing = {1.0 / file.pixelsPerUnit, parseNumber(values["spacing"]).value_or(1)};
    else
        notes.spacing.z = parseNumber(values["spacing"]).value_or(1);
    // Its origin is the place of zero, in pixels.
    const auto zero = [&](const char* key) { return parseNumber(values[key]).value_or(0); };
    notes.origin = -Vec3(zero("xorigin"), zero("yorigin"), zero("zorigin")) * notes.spacing;
}

void readOme(const ImageFile& file, StackNotes& notes) {
    pugi::xml_document document;
    parseXml(file.description, document);
    const pugi::xml_node pixels = document.find_node([](const pugi::xml_node& node) {
        return std::string_view(node.name()).ends_with("Pixels");
    });
    const auto value = [&](const std::string& name) {
        return pixels.attribute(name.c_str()).value();
    };
    notes.channels = std::max<std::int64_t>(countIn(value("SizeC")) / file.layout.components, 1);
    notes.steps = countIn(value("SizeT"));
    if (const std::string order = lowerCase(value("DimensionOrder"));
        order.starts_with("xy") && std::ranges::is_permutation(order.substr(2), notes.pageOrder))
        notes.pageOrder = order.substr(2);
    for (int axis = 0; axis < 3; ++axis) {
        const std::string key = std::string("PhysicalSize") + "XYZ"[axis];
        const std::optional<double> size = parseNumber(value(key));
        const std::string unit = findLengthUnit(value(key + "Unit")).value_or("um");
        if (size && !notes.unit)
            notes.unit = unit;
        notes.spacing[axis] =
            size ? *size * metresPerUnit(unit) / metresPerUnit(*notes.unit) : notes.spacing.x;
        notes.spaced = size.has_value();
    }
}

} // namespace

StackNotes::StackNotes(const ImageFile& file) {
    if (file.description.starts_with("ImageJ=")) {
        readImageJ(file, *this);
    } else if (file.description.find("<OME") != std::string::npos) {
        readOme(file, *this);
    } else if (file.resolutionUnit && file.pixelsPerUnit.x > 0 && file.pixelsPerUnit.y > 0) {
        spacing = 1.0 / Vec3(file.pixelsPerUnit, file.pixelsPerUnit.x);
        unit = file.resolutionUnit;
    }
}

} // namespace lucida
