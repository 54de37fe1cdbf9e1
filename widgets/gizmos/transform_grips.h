// The handles that move, rotate and scale the selection, for any kind of node that has a transform.
#pragma once

#include "widgets/gizmos/gizmo.h"
#include "widgets/workbench.h"

namespace lucida {

/// They stand at the middle of `selection`, of which the view's node is the last. Moves and turns
/// go by the scene's axes, and scaling by that node's own.
std::vector<Grip> transformGrips(const GizmoView& view, const std::vector<NodeId>& selection,
                                 Handling handling);

} // namespace lucida
