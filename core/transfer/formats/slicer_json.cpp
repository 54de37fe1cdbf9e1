// 3D Slicer's .vp.json. Of a volume property's components, the first is used.
#include "core/transfer/formats/preset_format.h"

#include <nlohmann/json.hpp>

namespace lucida {
namespace {

/// Slicer refuses a file that does not name its schema.
constexpr const char* schema =
    "https://raw.githubusercontent.com/slicer/slicer/main/Modules/Loadable/VolumeRendering/"
    "Resources/Schema/volume-property-schema-v1.0.0.json#";

constexpr std::array lighting{
    std::pair{"ambient", &Finish::ambient}, std::pair{"diffuse", &Finish::diffuse},
    std::pair{"specular", &Finish::specular}, std::pair{"specularPower", &Finish::shininess}};

double numberOr(const Json& json, const char* key, double otherwise) {
    return json.contains(key) ? asNumber(json[key], key) : otherwise;
}

Easing easingOf(const Json& point) {
    return {numberOr(point, "midpoint", 0.5), numberOr(point, "sharpness", 0)};
}

std::vector<OpacityPoint> pointsOf(const Json& function) {
    std::vector<OpacityPoint> points;
    for (const Json& point : asList(member(function, "points"), "points"))
        points.push_back({asNumber(member(point, "x"), "x"), asNumber(member(point, "y"), "y"),
                          easingOf(point)});
    return points;
}

Preset readProperty(const Json& property) {
    const Json& components = asList(member(property, "components"), "components");
    if (components.empty())
        throw Error("a volume property has no components");
    const Json& json = components.front();

    Preset preset;
    preset.kind = Preset::Kind::Absolute;
    preset.function.opacity = pointsOf(member(json, "scalarOpacity"));
    preset.function.colors.clear();
    for (const Json& point :
         asList(member(member(json, "rgbTransferFunction"), "points"), "points"))
        preset.function.colors.push_back({asNumber(member(point, "x"), "x"),
                                          asVector(member(point, "color"), "color"),
                                          easingOf(point)});
    if (json.contains("gradientOpacity") && json.value("disableGradientOpacity", Json()) != true)
        preset.function.gradientOpacity = pointsOf(json["gradientOpacity"]);
    preset.function.normalize();

    if (json.contains("shade"))
        preset.finish.shading = asFlag(json["shade"], "shade");
    for (const auto& [key, number] : lighting)
        if (json.contains("lighting") && json["lighting"].contains(key))
            preset.finish.*number = asNumber(json["lighting"][key], key);
    preset.finish.unitMillimetres = numberOr(json, "scalarOpacityUnitDistance", 1);
    preset.finish.nearest = property.value("interpolationType", Json()) == "nearest";
    return preset;
}

std::vector<Preset> parse(std::string_view text) {
    const Json json = parseJson(text);
    std::vector<Preset> presets;
    for (const Json& property : asList(member(json, "volumeProperties"), "volumeProperties"))
        presets.push_back(readProperty(property));
    return presets;
}

Json pointToJson(double x, const char* key, const Json& level, const Easing& easing) {
    return {{"x", x}, {key, level}, {"midpoint", easing.midpoint}, {"sharpness", easing.sharpness}};
}

Json functionToJson(const std::vector<OpacityPoint>& points) {
    Json json{{"type", "piecewiseLinearFunction"}};
    for (const auto& [value, opacity, easing] : points)
        json["points"].push_back(pointToJson(value, "y", opacity, easing));
    return json;
}

std::string write(const Preset& preset) {
    const TransferFunction function = preset.function.withPlainColors(true);
    const Finish& finish = preset.finish;
    Json json{{"componentWeight", 1.0},
              {"shade", finish.shading.value_or(true)},
              {"disableGradientOpacity", false},
              {"scalarOpacityUnitDistance", finish.unitMillimetres.value_or(1)}};
    for (const auto& [key, number] : lighting)
        if (finish.*number)
            json["lighting"][key] = *(finish.*number);
    json["rgbTransferFunction"]["type"] = "colorTransferFunction";
    for (const auto& [value, color, easing] : function.colors)
        json["rgbTransferFunction"]["points"].push_back(
            pointToJson(value, "color", toJson(color), easing));
    json["scalarOpacity"] = functionToJson(function.opacity);
    json["gradientOpacity"] = functionToJson(function.gradientOpacity.empty()
                                                 ? std::vector<OpacityPoint>{{0, 1}, {255, 1}}
                                                 : function.gradientOpacity);
    const Json property{{"effectiveRange", {function.range().low, function.range().high}},
                        {"independentComponents", true},
                        {"interpolationType", finish.nearest ? "nearest" : "linear"},
                        {"components", Json::array({json})}};
    return formatJson({{"@schema", schema}, {"volumeProperties", Json::array({property})}});
}

} // namespace

PresetFormat slicerJsonFormat() {
    return {"3D Slicer", [](std::string_view text) { return isJsonWith(text, "volumeProperties"); },
            parse, write};
}

} // namespace lucida
