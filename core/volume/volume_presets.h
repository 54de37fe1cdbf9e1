// Between a preset and the settings of a node.
#pragma once

#include "core/scene/scene.h"
#include "core/transfer/presets.h"

namespace lucida {

/// Gives a node that shows a field the preset's function and finish. A colour map is stretched over
/// `colorRange`.
void applyPreset(Node& node, const Preset& preset, Range colorRange, const Scene& scene);

/// What the node looks like now.
Preset presetOf(const Node& node, const std::string& name, const Scene& scene);

} // namespace lucida
