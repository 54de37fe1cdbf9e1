// What the kinds of node that show a solution on surfaces and in solids have in common.
#pragma once

#include "core/scene/node.h"

namespace lucida {

Property<bool> flagProperty(const char* key, const char* label, bool initial, const char* help,
                            bool (*appliesTo)(const Node&) = nullptr);

/// Of the field that is shown, and never a single value.
Range shownRange(const Node& node);

/// A round 1/256 of the diagonal of a box in the node's coordinates.
double usualUnitDistance(const Node& node, const Box& bounds);

// The rest are for NodeKind::adapt.

/// What was chosen for one range of values is moved to the same places in the next.
void keepFractions(Node& node, const Node& before, const Property<std::vector<double>>& isovalues);

/// Those of the properties that the user has left at their defaults keep to them.
void followDefaults(Node& node, const Node& before,
                    const std::vector<const PropertySpec*>& properties);

/// A volume's opacities are those of thin layers, and would all but hide a surface. A surface's
/// that are not the usual ones stay.
void changeOpacitiesForStyle(Node& node, bool toVolume);

} // namespace lucida
