// Marks where a field on cells is least and greatest.

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "core/cells/cell_properties.h"
#include "core/cells/shown_cells.h"
#include "core/scene/field_properties.h"
#include "widgets/common/convert.h"
#include "widgets/common/etch.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

namespace lucida {
namespace {

bool marks(const Node& node) {
    return node.kind == &cellsKind() && node.data && node.shownField() &&
           node.get(cells_property::extremes);
}

void paint(QPainter& painter, const GizmoView& view) {
    const Scene& scene = view.request.scene;
    const Node& node = *view.placed.node;
    if (view.request.slice || !marks(node) || marks(*scene.parentOf(node.id)))
        return;
    const auto extremes = extremesBelow(scene, node);
    for (int end = 0; extremes && end < 2; ++end) {
        const auto& [value, point] = (*extremes)[end];
        const std::optional<QPointF> at = view.toScreen(point);
        if (!at || !QRectF({}, view.size).contains(*at))
            continue;
        const QPointF tag(
            std::max(std::min(at->x(), view.size.width() - 56), 56.0),
            at->y() + ((end == 0 ? at->y() < view.size.height() - 48 : at->y() < 48) ? 34 : -34));
        etch(painter, measuringInk, 1.6, [&] {
            painter.drawEllipse(*at, 4, 4);
            const QLineF leader(*at, tag);
            painter.drawLine(leader.pointAt(4 / leader.length()), tag);
        });
        paintTag(painter, tag,
                 (end == 0 ? "Min " : "Max ") +
                     toQt(formatNumber(roundedTo(value, std::min(shownRange(node).width() / 1000,
                                                                 std::abs(value) / 1e4 + 1e-30)),
                                       7)));
    }
}

} // namespace

Gizmo extremesGizmo() {
    return {.kind = &cellsKind(), .paint = paint};
}

} // namespace lucida
