// How a mesh of cells is first shown, as chosen from its fields.
#pragma once

#include "core/scene/node.h"

namespace lucida {

/// The fields that can move the points, and those that glyphs can show.
std::vector<std::string> displacementsOf(const Node& node);
std::vector<std::string> vectorsOrNone(const Node& node);

PropertyValue firstCellField(const Node& node);
PropertyValue firstDisplacement(const Node& node);
PropertyValue firstCellColors(const Node& node);

} // namespace lucida
