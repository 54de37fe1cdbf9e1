// A camera as other views show it: its frustum, its plane of focus, and the near and far limits of
// what is sharp.
#pragma once

#include "widgets/camera/camera_states.h"
#include "widgets/gizmos/gizmo.h"

namespace lucida {

void paintCameraOutline(QPainter& painter, const GizmoView& view, const CameraState& state);

} // namespace lucida
