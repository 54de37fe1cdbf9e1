// A measurement: its line, its length, and a grip at each end.
#include "core/scene/distance.h"
#include "core/volume/slicing.h"
#include "widgets/common/convert.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr std::array ends{&distance_property::from, &distance_property::to};

Vec3 endOf(const GizmoView& view, int end) {
    return transformPoint(view.placed.toWorld, view.placed.node->get(*ends[end]));
}

/// A slice shows the measurements that have an end in it.
bool shows(const GizmoView& view, int end) {
    const Camera& camera = view.request.camera;
    const Vec3 normal = camera.axes()[2];
    return !view.request.slice || std::abs(glm::dot(endOf(view, end) - camera.target, normal)) <=
                                      sliceSpacing(view.request.scene, normal) / 2;
}

void paint(QPainter& painter, const GizmoView& view) {
    if (!shows(view, 0) && !shows(view, 1))
        return;
    view.drawLine(painter, endOf(view, 0), endOf(view, 1), measuringInk,
                  shows(view, 0) && shows(view, 1) ? Qt::SolidLine : Qt::DashLine);
    painter.setPen(Qt::NoPen);
    painter.setBrush(measuringInk);
    for (const int end : {0, 1})
        if (const auto at = view.toScreen(endOf(view, end)); at && shows(view, end))
            painter.drawEllipse(*at, 2.5, 2.5);

    const std::optional<QPointF> middle = view.toScreen((endOf(view, 0) + endOf(view, 1)) / 2.0);
    if (middle)
        paintTag(painter, *middle - QPointF(0, 17),
                 toQt(formatDistance(view.placed, view.request.scene)));
}

std::vector<Grip> grips(const GizmoView& view) {
    std::vector<Grip> all;
    for (const int end : {0, 1})
        if (shows(view, end))
            all.push_back(view.gripOnData(*ends[end], "move measurement"));
    return all;
}

} // namespace

Gizmo distanceGizmo() {
    return {&distanceKind(), paint, grips,
            [](const Node& node) { return (node.get(*ends[0]) + node.get(*ends[1])) / 2.0; }};
}

} // namespace lucida
