// The selected clip plane: its outline within the scene, a grip that slides it and one that tilts
// it.
#include "core/scene/clip_plane.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"

namespace lucida {
namespace {

/// The point on the plane, and the normal with the length of the arrow.
std::optional<Ray> arrowOf(const GizmoView& view) {
    const Node& node = *view.placed.node;
    if (!view.selected || view.request.slice || node.get(clip_property::normal) == Vec3(0))
        return std::nullopt;
    const Vec3 normal =
        glm::transpose(glm::inverse(Mat3(view.placed.toWorld))) * node.get(clip_property::normal);
    return Ray{transformPoint(view.placed.toWorld, node.get(clip_property::origin)),
               glm::normalize(normal) * view.request.camera.heightAtTarget() * 0.22};
}

void paint(QPainter& painter, const GizmoView& view) {
    const std::optional<Ray> arrow = arrowOf(view);
    const Box bounds = view.request.scene.bounds();
    if (!arrow)
        return;
    view.drawLine(painter, arrow->origin, arrow->at(1), theme::accent);

    // On each face of the bounds, the line that the plane has in common with it.
    const Vec3 normal = glm::normalize(arrow->direction);
    for (int face = 0; face < 6 && !bounds.empty(); ++face) {
        const int axis = face / 2;
        const Vec3 along = glm::cross(normal, Mat3(1)[axis]);
        const Vec3 across = glm::cross(along, normal);
        if (glm::length(along) < 1e-6)
            continue;
        const double gap = (face % 2 ? bounds.high : bounds.low)[axis] - arrow->origin[axis];
        const Ray edge{arrow->origin + across * (gap / across[axis]), along};
        const Vec3 slack = Mat3(1)[axis] * bounds.diagonal(); // It lies in the face already.
        const Range span =
            edge.within({-infinity, infinity}, Box{bounds.low - slack, bounds.high + slack});
        if (span.width() > 0)
            view.drawLine(painter, edge.at(span.low), edge.at(span.high), theme::accent);
    }
}

std::vector<Grip> grips(const GizmoView& view) {
    if (!arrowOf(view))
        return {};
    const Ray arrow = *arrowOf(view);
    const Mat4 toWorld = view.placed.toWorld;
    const Mat3 axes = view.request.camera.axes();
    const auto slide = [=, endOn = view.isEndOn(arrow.origin, arrow.direction)](
                           Node& node, const GripMotion& motion) {
        // Seen end-on, the arrow gives no direction to drag in, so up and down stand in for it.
        const double t =
            endOn ? -glm::dot(motion.inPlane - arrow.origin, axes[1]) / glm::length(arrow.direction)
                  : arrow.nearestTo(motion.ray);
        node.set(clip_property::origin, transformPoint(glm::inverse(toWorld), arrow.at(t)));
    };
    const auto tilt = [=](Node& node, const GripMotion& motion) {
        // The tip stays on its own half of the sphere about the point.
        const Vec2 seen = (motion.inPlane - arrow.origin) * axes / glm::length(arrow.direction);
        const double depth = std::copysign(std::sqrt(std::max(1 - glm::dot(seen, seen), 0.0)),
                                           glm::dot(arrow.direction, axes[2]));
        const Vec3 normal =
            glm::normalize(glm::transpose(Mat3(toWorld)) * (axes * Vec3(seen, depth)));
        node.set(clip_property::normal, glm::round(normal * 1e3) / 1e3 + 0.0);
    };
    return {{arrow.origin, "move clip plane", slide}, {arrow.at(1), "tilt clip plane", tilt}};
}

} // namespace

Gizmo clipGizmo() {
    return {&clipKind(), paint, grips,
            [](const Node& node) { return node.get(clip_property::origin); }};
}

} // namespace lucida
