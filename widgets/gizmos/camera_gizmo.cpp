// Grips on the selected camera and on its target.
#include "core/optics/camera_node.h"
#include "widgets/gizmos/gizmo.h"

namespace lucida {
namespace {

std::vector<Grip> grips(const GizmoView& view) {
    namespace p = camera_property;
    const Vec3 position = transformPoint(view.placed.toWorld, view.placed.node->get(p::position));
    if (!view.selected || view.request.slice || position == view.request.camera.eye)
        return {};
    return {{position, "move camera",
             [toOwn = glm::inverse(view.placed.toWorld)](Node& node, const GripMotion& motion) {
                 node.set(p::position, transformPoint(toOwn, motion.inPlane));
             }},
            view.gripOnData(p::target, "aim camera")};
}

} // namespace

Gizmo cameraGizmo() {
    return {.kind = &cameraKind(), .grips = grips, .marker = [](const Node& node) {
                return node.get(camera_property::position);
            }};
}

} // namespace lucida
