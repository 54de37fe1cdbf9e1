// The classifier that each volume was last drawn with. Only the renderer can make one, as a feature
// may be GLSL, and yet clicks must go by what is seen. These are safe on any thread.
#pragma once

#include "core/volume/examples/classifier.h"

namespace lucida {

void noteClassifier(const Node& node, const std::shared_ptr<const Classifier>& classifier);

/// One with the node's present settings, or else the latest. Null once the renderer has let go of
/// it.
std::shared_ptr<const Classifier> lastClassifierOf(const Node& node);

} // namespace lucida
