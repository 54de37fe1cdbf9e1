// The properties of the scene as a whole, which its root node holds.
#pragma once

#include "core/scene/node.h"

namespace lucida {

namespace scene_property {
extern const Property<std::string> unit;
extern const Property<Vec3> background;
extern const Property<double> time;
extern const Property<double> lightAzimuth;
extern const Property<double> lightElevation;
extern const Property<bool> legend;
extern const Property<bool> axes;
extern const Property<Vec3> crosshair;
extern const Property<double> memoryBudget;
} // namespace scene_property

const NodeKind& rootKind();

/// The most time steps that any data at or below `node` has.
int timeStepsBelow(const Node& node);

} // namespace lucida
