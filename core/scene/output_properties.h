// The properties of the root that say how its pictures are presented: in stereo, and with what
// written on them.
#pragma once

#include "core/scene/property.h"

namespace lucida {

namespace output_property {
extern const Property<bool> scaleBar;
extern const Property<std::string> caption;
extern const Property<std::string> stereo;
extern const Property<double> separation;
extern const Property<bool> swapped;
extern const Property<std::string> secondEye;
} // namespace output_property

std::vector<const PropertySpec*> outputProperties();

} // namespace lucida
