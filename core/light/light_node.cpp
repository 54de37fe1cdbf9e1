#include "core/light/light_node.h"

#include "core/base/color.h"
#include "core/base/ticks.h"
#include "core/base/units.h"
#include "core/light/lighting_properties.h"
#include "core/scene/scene_properties.h"

#include <algorithm>

namespace lucida {
namespace {

namespace p = lamp_property;

bool isDirectional(const Node& node) {
    return lightType(node) == LightType::Directional;
}
bool hasPlace(const Node& node) {
    return !isDirectional(node);
}
bool isSpot(const Node& node) {
    return lightType(node) == LightType::Spot;
}

double throwOf(const Node& node) {
    return std::max(glm::distance(node.get(p::position), node.get(p::target)), 1e-9);
}

/// The candelas that give one white level at one scene unit.
double whiteIntensity(const Scene& scene) {
    return scene.root().get(lighting_property::whiteLevel) *
           std::pow(metresPerUnit(scene.root().get(scene_property::unit)), 2);
}

} // namespace

const Property<std::string> p::type{{
    .key = "lamp.type",
    .label = "Type",
    .type = PropertyType::Choice,
    .choices = {"directional", "point", "spot"},
    .initial = "point",
    .help = "Parallel light as from the sun, light to all sides from a point, or a cone of it.",
}};

const Property<Vec3> p::position{{
    .key = "lamp.position",
    .label = "Position",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0, 0, 1),
    .help =
        "Where the lamp is. For a directional one, only the way from here to its target counts.",
}};

const Property<Vec3> p::target{{
    .key = "lamp.target",
    .label = "Target",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "The point that it is aimed at.",
    .appliesTo = [](const Node& node) { return lightType(node) != LightType::Point; },
}};

const Property<Vec3> p::color{{
    .key = "lamp.color",
    .label = "Colour",
    .type = PropertyType::Color,
    .unit = "sRGB",
    .range = {0, 1},
    .initial = Vec3(1),
    .help = "A filter over the lamp's white light.",
}};

const Property<double> p::illuminance{{
    .key = "lamp.illuminance",
    .label = "Illuminance",
    .unit = "lx",
    .range = {0, 1e12},
    .initial = 500.0,
    .help = "What a directional lamp gives a surface that faces it.",
    .sliderFor =
        [](const Node&) {
            return Range{10, 100'000};
        },
    .logarithmic = true,
    .appliesTo = isDirectional,
}};

const Property<double> p::intensity{{
    .key = "lamp.intensity",
    .label = "Intensity",
    .unit = "cd",
    .range = {0, 1e20},
    .initial = 500.0,
    .help = "Of a point or spot lamp. At d metres it gives this over d squared in lux.",
    .sliderFor =
        [](const Node& node) {
            const double decade =
                std::pow(10, std::round(std::log10(std::max(node.get(intensity), 1e-12))));
            return Range{decade / 100, decade * 100};
        },
    .logarithmic = true,
    .appliesTo = hasPlace,
}};

const Property<double> p::cone{{
    .key = "lamp.cone",
    .label = "Cone",
    .unit = "degrees",
    .range = {1, 150},
    .initial = 40.0,
    .help = "The width of a spot's beam, from side to side.",
    .appliesTo = isSpot,
}};

const Property<double> p::blend{{
    .key = "lamp.blend",
    .label = "Soft edge",
    .range = {0, 1},
    .initial = 0.3,
    .help = "The share of the cone over which the beam fades.",
    .appliesTo = isSpot,
}};

const Property<double> p::width{{
    .key = "lamp.width",
    .label = "Width",
    .unit = "degrees",
    .range = {0, 30},
    .initial = 2.0,
    .help = "How wide a directional lamp looks. A wider one casts softer shadows. The sun is 0.53.",
    .appliesTo = isDirectional,
}};

const Property<double> p::radius{{
    .key = "lamp.radius",
    .label = "Radius",
    .unit = sceneUnits,
    .range = {0, infinity},
    .initial = 0.0,
    .help = "The size of a point or spot lamp. A larger one casts softer shadows.",
    .sliderFor =
        [](const Node& node) {
            return Range{0, throwOf(node) / 5};
        },
    .appliesTo = hasPlace,
}};

const Property<double> p::range{{
    .key = "lamp.range",
    .label = "Range",
    .unit = sceneUnits,
    .range = {0, infinity},
    .initial = 0.0,
    .help =
        "Its light fades to nothing by this distance, and costs nothing beyond. With 0, that is "
        "where it has become too faint to show.",
    .sliderFor =
        [](const Node& node) {
            return Range{0, 4 * throwOf(node)};
        },
    .appliesTo = hasPlace,
}};

const Property<bool> p::shadows{{
    .key = "lamp.shadows",
    .label = "Shadows",
    .type = PropertyType::Flag,
    .initial = true,
    .help = "Whether it casts shadows, while the scene has them.",
}};

const NodeKind& lightKind() {
    static const NodeKind kind{.name = "light",
                               .properties = {&p::type, &p::color, &p::illuminance, &p::intensity,
                                              &p::position, &p::target, &p::cone, &p::blend,
                                              &p::width, &p::radius, &p::range, &p::shadows,
                                              &node_property::visible}};
    return kind;
}

LightType lightType(const Node& node) {
    return node.chosen<LightType>(p::type);
}

Node makeLight(LightType type, const Vec3& position, const Vec3& target, const Scene& scene) {
    constexpr std::array names{"Directional light", "Point light", "Spot light"};
    Node node{.kind = &lightKind(), .name = names[std::size_t(type)]};
    node.set(p::type, p::type.choices[std::size_t(type)]);
    node.set(p::position, position);
    node.set(p::target, target);
    const double distance = throwOf(node);
    node.set(p::illuminance, scene.root().get(lighting_property::whiteLevel) / 2);
    node.set(p::intensity, p::intensity.range.clamp(
                               roundNumber(whiteIntensity(scene) * distance * distance / 2)));
    node.set(p::radius, roundNumber(distance / 40));
    return node;
}

Light lightOf(const PlacedNode& placed, const Scene& scene) {
    const Node& node = *placed.node;
    const Vec3 aim = Mat3(placed.toWorld) * (node.get(p::target) - node.get(p::position));
    Light light{.type = lightType(node),
                .position = transformPoint(placed.toWorld, node.get(p::position)),
                .direction = std::isnormal(glm::length(aim)) ? glm::normalize(aim) : -upOf(scene),
                .strength = srgbToLinear(node.get(p::color)),
                .shadows = node.get(p::shadows)};
    if (light.type == LightType::Directional) {
        light.strength *=
            node.get(p::illuminance) / scene.root().get(lighting_property::whiteLevel);
        light.size = std::tan(glm::radians(node.get(p::width) / 2));
        return light;
    }
    constexpr double faintest = 1.0 / 4096; // Less than the first step of 8-bit sRGB.
    const double scale = std::cbrt(std::abs(glm::determinant(Mat3(placed.toWorld))));
    const double strength = node.get(p::intensity) / whiteIntensity(scene);
    light.strength *= strength;
    light.size = node.get(p::radius) * scale;
    light.range =
        node.get(p::range) > 0 ? node.get(p::range) * scale : std::sqrt(strength / faintest);
    if (const double half = glm::radians(node.get(p::cone) / 2); light.type == LightType::Spot)
        light.coneCosines = {std::cos(half),
                             std::cos(half * std::min(1 - node.get(p::blend), 0.99))};
    return light;
}

} // namespace lucida
