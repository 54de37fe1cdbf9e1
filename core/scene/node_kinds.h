// The registry of the kinds of node.
#pragma once

#include "core/scene/node.h"

namespace lucida {

const std::vector<const NodeKind*>& nodeKinds();

/// Every property of any kind, once each.
std::vector<const PropertySpec*> allProperties();

/// Throws a UsageError that suggests the nearest key if there is no such property.
const PropertySpec& propertyWithKey(std::string_view key);

} // namespace lucida
