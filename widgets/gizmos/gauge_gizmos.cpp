// The marks of measured angles and radii.

#include "core/scene/gauges.h"
#include "widgets/common/convert.h"
#include "widgets/common/etch.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

#include <numbers>

namespace lucida {
namespace {

/// From `centre + from`, turning towards `centre + square` by `angle`.
void drawArc(QPainter& painter, const GizmoView& view, const Vec3& centre, const Vec3& from,
             const Vec3& square, double angle, Qt::PenStyle style) {
    const int steps = 1 + int(24 * angle);
    QPolygonF line;
    for (int i = 0; i <= steps; ++i)
        if (const auto at = view.toScreen(centre + from * std::cos(angle * i / steps) +
                                          square * std::sin(angle * i / steps)))
            line << *at;
    // Seen from so close that its sides would show, it is left out.
    if (line.size() <= steps ||
        line.boundingRect().width() + line.boundingRect().height() > 8 * view.size.height())
        return;
    etch(
        painter, measuringInk, 1.3, [&] { painter.drawPolyline(line); }, style);
}

void paintAngle(QPainter& painter, const GizmoView& view) {
    if (view.request.slice)
        return;
    const auto [vertex, from, to] = cornerOf(view.placed);
    view.drawLine(painter, vertex, from, measuringInk);
    view.drawLine(painter, vertex, to, measuringInk);
    const Vec3 first = 0.6 * (from - vertex);
    const Vec3 across = glm::cross(first, to - vertex);
    const double angle = std::atan2(glm::length(across), glm::dot(first, to - vertex));
    const Vec3 square =
        glm::length(across) > 0 ? glm::cross(glm::normalize(across), first) : Vec3(0);
    drawArc(painter, view, vertex, first, square, angle, Qt::SolidLine);
    if (const auto at =
            view.toScreen(vertex + first * std::cos(angle / 2) + square * std::sin(angle / 2)))
        paintTag(painter, *at, toQt(formatAngle(view.placed)));
}

void paintRadius(QPainter& painter, const GizmoView& view) {
    if (view.request.slice)
        return;
    const Node& node = *view.placed.node;
    const Vec3 centre = transformPoint(view.placed.toWorld, node.get(radius_property::centre));
    const Vec3 rim = transformPoint(view.placed.toWorld, node.get(radius_property::rim));
    if (const Vec3 axis = Mat3(view.placed.toWorld) * node.get(radius_property::axis);
        axis != Vec3(0))
        drawArc(painter, view, centre, rim - centre, glm::cross(glm::normalize(axis), rim - centre),
                2 * std::numbers::pi, Qt::DashLine);
    view.drawLine(painter, centre, rim, measuringInk);
    painter.setPen(Qt::NoPen);
    painter.setBrush(measuringInk);
    for (const Vec3& end : {centre, rim})
        if (const auto at = view.toScreen(end))
            painter.drawEllipse(*at, 2.5, 2.5);
    if (const auto at = view.toScreen(rim))
        paintTag(painter, *at - QPointF(0, 19),
                 toQt(formatRadius(view.placed, view.request.scene)));
}

} // namespace

Gizmo angleGizmo() {
    return {&angleKind(), paintAngle};
}

Gizmo radiusGizmo() {
    return {&radiusKind(), paintRadius};
}

} // namespace lucida
