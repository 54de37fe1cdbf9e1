// The settings that make a surface see-through, the same for every kind of geometry. Each gives a
// factor of the opacity of a fragment.
#pragma once

#include "core/scene/node.h"

namespace lucida {

namespace opacity_property {
extern const Property<bool> texture;
extern const Property<double> ghost;
extern const Property<double> nearFade;
extern const Property<bool> lens;
extern const Property<std::string> snippet;
} // namespace opacity_property

/// Of the root. There is one lens, and each node chooses whether it is opened by it.
namespace lens_property {
extern const Property<double> radius;
extern const Property<double> clear;
extern const Property<double> x;
extern const Property<double> y;
} // namespace lens_property

/// `own`, followed by the opacity properties and those of every node.
std::vector<const PropertySpec*> withSurfaceProperties(std::vector<const PropertySpec*> own);
std::vector<const PropertySpec*> lensProperties();

/// Whether any node at or below this one is opened by the lens.
bool usesLens(const Node& node);

} // namespace lucida
