// The properties of the scene as a whole, which its root node holds.
#pragma once

#include "core/scene/node.h"

namespace lucida {

namespace scene_property {
extern const Property<std::string> unit;
extern const Property<std::string> up;
extern const Property<Vec3> background;
extern const Property<double> time;

extern const Property<bool> legend;
extern const Property<bool> axes;
extern const Property<bool> cube;
extern const Property<Vec3> crosshair;
extern const Property<double> memoryBudget;
} // namespace scene_property

const NodeKind& rootKind();

/// The most time steps that any data at or below `node` has, of that which goes by steps.
int timeStepsBelow(const Node& node);
/// The most seconds that any of the rest lasts.
double durationBelow(const Node& node);
/// The time at which all of it has ended.
double lastTimeBelow(const Node& node);
/// Whether all of it can be shown at once at that time.
bool isReadyBelow(const Node& node, double time);

} // namespace lucida
