#include "core/transfer/transfer_json.h"

#include "core/base/text.h"

#include <algorithm>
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

Json regionToJson(const Region& region) {
    Json json{{"name", region.name},
              {"shape", Region::shapeNames[std::size_t(region.shape)]},
              {"values", {region.values.low, region.values.high}},
              {"gradients", {region.gradients.low, region.gradients.high}},
              {"color", toJson(region.color)},
              {"opacity", region.opacity},
              {"visible", region.visible}};
    for (const Vec4& dab : region.dabs)
        json["dabs"].push_back({dab.x, dab.y, dab.z, dab.w});
    return json;
}

Region readRegion(const Json& json) {
    const auto numbers = [](const Json& list, const std::string& what, std::size_t count) {
        std::vector<double> row = asNumbers(list, what);
        if (row.size() != count)
            throw Error("a material's " + what + " must be " + std::to_string(count) + " numbers");
        return row;
    };
    const auto range = [&](const std::string& key) {
        const std::vector<double> ends = numbers(member(json, key), key, 2);
        return Range{ends[0], ends[1]};
    };
    const std::string shape = asText(member(json, "shape"), "shape");
    const auto known =
        std::find(Region::shapeNames.begin(), Region::shapeNames.end(), lowerCase(shape));
    if (known == Region::shapeNames.end())
        throw Error(inQuotes(shape) + " is not the shape of a material");
    Region region{asText(member(json, "name"), "name"),
                  Region::Shape(known - Region::shapeNames.begin()),
                  range("values"),
                  range("gradients"),
                  asVector(member(json, "color"), "color"),
                  asNumber(member(json, "opacity"), "opacity"),
                  !json.contains("visible") || asFlag(json["visible"], "visible")};
    if (json.contains("dabs"))
        for (const Json& item : asList(json["dabs"], "dabs")) {
            const std::vector<double> dab = numbers(item, "dab", 4);
            region.dabs.emplace_back(dab[0], dab[1], dab[2], dab[3]);
        }
    return region;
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
    for (const Region& region : function.regions)
        json["materials"].push_back(regionToJson(region));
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
    if (json.contains("materials"))
        for (const Json& item : asList(json["materials"], "materials"))
            function.regions.push_back(readRegion(item));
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
