#include "core/scene/distance.h"

#include "core/base/text.h"

namespace lucida {

const Property<Vec3> distance_property::from{{
    .key = "distance.from",
    .label = "From",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "Where the measurement starts.",
    .invalidates = Invalidates::Overlay,
}};

const Property<Vec3> distance_property::to{{
    .key = "distance.to",
    .label = "To",
    .type = PropertyType::Vector,
    .unit = sceneUnits,
    .initial = Vec3(0),
    .help = "Where the measurement ends.",
    .invalidates = Invalidates::Overlay,
}};

const Property<double> distance_property::digits{{
    .key = "distance.digits",
    .label = "Digits",
    .range = {2, 12},
    .initial = 4.0,
    .help = "How many significant digits are shown. A measurement of exact geometry starts with 7.",
    .invalidates = Invalidates::Overlay,
}};

const NodeKind& distanceKind() {
    static const NodeKind kind{.name = "distance",
                               .properties = {&distance_property::from, &distance_property::to,
                                              &distance_property::digits, &node_property::visible},
                               .isOverlay = true};
    return kind;
}

Node makeDistance(const Vec3& from, const Vec3& to) {
    Node node{.kind = &distanceKind(), .name = "Distance"};
    node.set(distance_property::from, from);
    node.set(distance_property::to, to);
    return node;
}

std::string formatDistance(const PlacedNode& placed, const Scene& scene) {
    const Vec3 span =
        placed.node->get(distance_property::to) - placed.node->get(distance_property::from);
    return formatNumber(glm::length(Mat3(placed.toWorld) * span),
                        int(placed.node->get(distance_property::digits))) +
           " " + unitLabel(scene);
}

} // namespace lucida
