// The exploded view, which draws the pieces of an assembly apart.
#pragma once

#include "core/scene/node.h"

namespace lucida {

namespace assembly_property {
extern const Property<double> explode;
}

/// The transform of `node`, and then the shift that exploding `parent`, which may be null, adds.
Mat4 explodedTransform(const Node* parent, const Node& node);

} // namespace lucida
