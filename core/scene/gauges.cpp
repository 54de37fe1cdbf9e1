#include "core/scene/gauges.h"

#include "core/base/text.h"
#include "core/base/ticks.h"

namespace lucida {
namespace {

Property<Vec3> place(const char* key, const char* label, const char* help,
                     const char* unit = sceneUnits) {
    return {{.key = key,
             .label = label,
             .type = PropertyType::Vector,
             .unit = unit,
             .initial = Vec3(0),
             .help = help,
             .invalidates = Invalidates::Overlay}};
}

} // namespace

const Property<Vec3> angle_property::vertex =
    place("angle.vertex", "Vertex", "Where the sides of the angle meet.");
const Property<Vec3> angle_property::from =
    place("angle.from", "From", "A point on its first side.");
const Property<Vec3> angle_property::to = place("angle.to", "To", "A point on its second side.");
const Property<Vec3> radius_property::centre =
    place("radius.centre", "Centre", "The centre of the circle that is measured.");
const Property<Vec3> radius_property::rim = place("radius.rim", "Rim", "A point on that circle.");
const Property<Vec3> radius_property::axis =
    place("radius.axis", "Axis", "The direction that is square to it.", "");

const NodeKind& angleKind() {
    namespace p = angle_property;
    static const NodeKind kind{
        .name = "angle",
        .properties = {&p::vertex, &p::from, &p::to, &node_property::visible},
        .isOverlay = true};
    return kind;
}

const NodeKind& radiusKind() {
    namespace p = radius_property;
    static const NodeKind kind{
        .name = "radius",
        .properties = {&p::centre, &p::rim, &p::axis, &node_property::visible},
        .isOverlay = true};
    return kind;
}

Node makeAngle(const Corner& corner) {
    Node node{.kind = &angleKind(), .name = "Angle"};
    node.set(angle_property::vertex, corner.vertex);
    node.set(angle_property::from, corner.from);
    node.set(angle_property::to, corner.to);
    return node;
}

Node makeRadius(const Feature& feature) {
    Node node{.kind = &radiusKind(), .name = "Radius"};
    node.set(radius_property::centre, feature.centre.value());
    node.set(radius_property::rim, feature.point);
    node.set(radius_property::axis, feature.across);
    return node;
}

void fixToPart(Scene& scene, NodeId measurement, NodeId part) {
    const Mat4 toPart = glm::inverse(scene.placed(part).toWorld);
    scene.edit(measurement, [&](Node& node) {
        for (const PropertySpec* property : node.kind->properties)
            if (property->type == PropertyType::Vector)
                node.set(*property, Vec3(toPart * Vec4(std::get<Vec3>(node.value(*property)),
                                                       property->unit == sceneUnits ? 1 : 0)));
    });
    scene.move(measurement, part, SIZE_MAX);
}

Corner cornerOf(const PlacedNode& angle) {
    const auto at = [&](const Property<Vec3>& property) {
        return transformPoint(angle.toWorld, angle.node->get(property));
    };
    return {at(angle_property::vertex), at(angle_property::from), at(angle_property::to)};
}

std::string formatAngle(const PlacedNode& placed) {
    const Corner corner = cornerOf(placed);
    const Vec3 a = corner.from - corner.vertex;
    const Vec3 b = corner.to - corner.vertex;
    return formatNumber(roundedTo(
               glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b))), 1e-3)) +
           "°";
}

std::string formatRadius(const PlacedNode& placed, const Scene& scene) {
    const double radius =
        glm::length(Mat3(placed.toWorld) * (placed.node->get(radius_property::rim) -
                                            placed.node->get(radius_property::centre)));
    const std::string unit = " " + unitLabel(scene);
    return "R " + formatNumber(radius, 6) + unit + "  ·  Ø " + formatNumber(2 * radius, 6) + unit;
}

} // namespace lucida
