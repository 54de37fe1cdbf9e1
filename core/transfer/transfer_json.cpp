#include "core/transfer/transfer_json.h"

#include "core/base/text.h"

#include <nlohmann/json.hpp>

namespace lucida {
namespace {

/// A point is a row of numbers, which ends in a midpoint and a sharpness unless it is linear.
Json withEasing(Json row, const Easing& easing) {
    if (easing != Easing()) {
        row.push_back(easing.midpoint);
        row.push_back(easing.sharpness);
    }
    return row;
}

std::vector<double> readRow(const Json& json, std::size_t length, const std::string& what) {
    std::vector<double> row = asNumbers(json, what);
    if (row.size() == length)
        row.insert(row.end(), {Easing().midpoint, Easing().sharpness});
    if (row.size() != length + 2)
        throw Error(what + " must be " + std::to_string(length) + " numbers");
    return row;
}

std::vector<OpacityPoint> readPoints(const Json& json, const std::string& key) {
    std::vector<OpacityPoint> points;
    for (const Json& item : asList(member(json, key), key)) {
        const std::vector<double> row = readRow(item, 2, "an opacity point");
        points.push_back({row[0], row[1], {row[2], row[3]}});
    }
    return points;
}

} // namespace

Json toJson(const TransferFunction& function) {
    Json json{{"colorSpace", colorSpaceNames[std::size_t(function.colorSpace)]}};
    for (const auto& [value, opacity, easing] : function.opacity)
        json["opacity"].push_back(withEasing({value, opacity}, easing));
    for (const auto& [value, color, easing] : function.colors)
        json["colors"].push_back(withEasing({value, color.x, color.y, color.z}, easing));
    for (const auto& [value, opacity, easing] : function.gradientOpacity)
        json["gradientOpacity"].push_back(withEasing({value, opacity}, easing));
    return json;
}

TransferFunction transferFromJson(const Json& json) {
    TransferFunction function{.opacity = readPoints(json, "opacity"), .colors = {}};
    if (json.contains("gradientOpacity"))
        function.gradientOpacity = readPoints(json, "gradientOpacity");
    for (const Json& item : asList(member(json, "colors"), "colors")) {
        const std::vector<double> row = readRow(item, 4, "a colour stop");
        function.colors.push_back({row[0], {row[1], row[2], row[3]}, {row[4], row[5]}});
    }
    if (json.contains("colorSpace")) {
        const std::string name = asText(json["colorSpace"], "colorSpace");
        const auto space = findColorSpace(name);
        if (!space)
            throw Error(inQuotes(name) + " is not a colour space");
        function.colorSpace = *space;
    }
    function.normalize();
    return function;
}

} // namespace lucida
