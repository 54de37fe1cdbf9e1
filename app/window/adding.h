// What Add to Scene makes of the files that it is given.
#pragma once

#include "core/scene/open_files.h"

namespace lucida {

/// The node of spline patches that solutions would attach to: the selected one, or else the last.
/// May be null.
NodePtr solutionHost(const Scene& scene, NodeId selected);

/// Gives the node its geometry again with more solutions, and has it show the first that is new.
/// It keeps its other settings.
void attachSolutions(Node& node, const OpenedFile& file);

/// A warning if one of the two would be lost to sight beside the other.
std::optional<std::string> mismatchOfSize(const Box& added, const Box& rest);

} // namespace lucida
