// The line between a crowd at full detail and the same at its pixel error.

#include "core/base/text.h"
#include "core/crowd/crowd_properties.h"
#include "widgets/common/convert.h"
#include "widgets/common/etch.h"
#include "widgets/gizmos/gizmo.h"
#include <QPainter>

namespace lucida {
namespace {

/// The share of the picture that is to its left, or 0 if there is no line.
double splitOf(const GizmoView& view) {
    const Node& node = *view.placed.node;
    return node.data && !view.request.slice && node.get(crowd_property::pixelError) > 0 &&
                   !FrozenView::of(node)
               ? node.get(crowd_property::split)
               : 0;
}

void paint(QPainter& painter, const GizmoView& view) {
    const double x = splitOf(view) * view.size.width();
    if (x == 0)
        return;
    etch(painter, measuringInk, 1.3,
         [&] { painter.drawLine(QLineF(x, 0, x, view.size.height())); });
    paintTag(painter, {x - 48, 22}, "Full detail");
    paintTag(painter, {x + 58, 22},
             toQt(formatNumber(view.placed.node->get(crowd_property::pixelError), 2)) +
                 " px of error");
}

std::vector<Grip> grips(const GizmoView& view) {
    if (splitOf(view) == 0)
        return {};
    const Camera& camera = view.request.camera;
    const double aspect = view.size.width() / view.size.height();
    const auto move = [camera, aspect](Node& node, const GripMotion& motion) {
        const double share = camera.project(motion.inPlane).value_or(Vec2(0)).x / aspect + 0.5;
        node.set(crowd_property::split, std::clamp(std::round(share * 1000) / 1000, 0.01, 0.99));
    };
    return {{camera.rayThrough({(splitOf(view) - 0.5) * aspect, 0}).at(camera.distance()),
             "move the split", move}};
}

} // namespace

Gizmo characterSplitGizmo() {
    return {&characterKind(), paint, grips};
}

Gizmo trajectorySplitGizmo() {
    return {&trajectoriesKind(), paint, grips};
}

} // namespace lucida
