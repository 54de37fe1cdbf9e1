// The settings that choose how a volume of cells is drawn.
#pragma once

#include "core/scene/node.h"

namespace lucida {

namespace cells_property {
extern const Property<std::string> method;
extern const Property<std::string> order;
extern const Property<std::string> integration;
extern const Property<bool> difference;
} // namespace cells_property

/// In the order of the choices of `cells.integration`.
enum class Integration { Exact, Partial, Average, Polynomial };

Integration integrationOf(const Node& node);

} // namespace lucida
