// A plot line: an arrow from its start to its end, with a grip at each.

#include "core/scene/line_plot.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr std::array ends{&line_property::from, &line_property::to};

Vec3 endOf(const GizmoView& view, int end) {
    return transformPoint(view.placed.toWorld, view.placed.node->get(*ends[end]));
}

void paint(QPainter& painter, const GizmoView& view) {
    view.drawLine(painter, endOf(view, 0), endOf(view, 1), measuringInk);
    const std::optional<QPointF> from = view.toScreen(endOf(view, 0));
    const std::optional<QPointF> to = view.toScreen(endOf(view, 1));
    if (!from || !to || QLineF(*from, *to).length() < 30)
        return;
    // Short of the end, where the grip would hide it.
    const QPointF along = (*to - *from) / QLineF(*from, *to).length();
    const QPointF across(-along.y(), along.x());
    painter.setPen(Qt::NoPen);
    painter.setBrush(measuringInk);
    painter.drawPolygon(
        QPolygonF{*to - 6 * along, *to - 18 * along + 5 * across, *to - 18 * along - 5 * across});
}

std::vector<Grip> grips(const GizmoView& view) {
    return {view.gripOnData(*ends[0], "move plot line"),
            view.gripOnData(*ends[1], "move plot line")};
}

} // namespace

Gizmo lineGizmo() {
    return {&lineKind(), paint, grips,
            [](const Node& node) { return (node.get(*ends[0]) + node.get(*ends[1])) / 2.0; }};
}

} // namespace lucida
