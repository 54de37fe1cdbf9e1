#include "widgets/gizmos/gizmo.h"

#include "core/base/registry.h"
#include "widgets/common/etch.h"
#include "widgets/common/theme.h"

#include <QPainter>

namespace lucida {

std::optional<QPointF> GizmoView::toScreen(const Vec3& point) const {
    const std::optional<Vec2> place = request.camera.project(point);
    if (!place || glm::length(*place) > 1e4)
        return std::nullopt;
    return QPointF(size.width() / 2 + place->x * size.height(), size.height() * (0.5 - place->y));
}

void GizmoView::drawLine(QPainter& painter, const Vec3& from, const Vec3& to, const QColor& color,
                         Qt::PenStyle style) const {
    // Cut to a little more than the picture, as a painter is slow with lines far beyond it.
    const Camera& camera = request.camera;
    const Ray line{from, to - from};
    Range span{0, 1};
    const double reach = std::max(size.width() / size.height(), 1.0);
    for (const Vec2& side : {Vec2(1, 0), Vec2(-1, 0), Vec2(0, 1), Vec2(0, -1)}) {
        const Ray edge = camera.rayThrough(side * reach);
        const Vec3 inward = glm::cross(camera.axes() * Vec3(-side.y, side.x, 0), edge.direction);
        span = line.within(span, Vec4(inward, -glm::dot(inward, edge.origin)));
    }
    if (span.width() < 0)
        return;
    const std::optional<QPointF> a = toScreen(line.at(span.low));
    const std::optional<QPointF> b = toScreen(line.at(span.high));
    if (a && b)
        etch(
            painter, color, 1.3, [&] { painter.drawLine(*a, *b); }, style);
}

Grip GizmoView::gripOnData(const Property<Vec3>& point, const std::string& undoLabel) const {
    return {transformPoint(placed.toWorld, placed.node->get(point)), undoLabel,
            [&point, toOwn = glm::inverse(placed.toWorld)](Node& node, const GripMotion& motion) {
                node.set(point, transformPoint(toOwn, motion.onData.value_or(motion.inPlane)));
            }};
}

bool GizmoView::isEndOn(const Vec3& point, const Vec3& direction) const {
    const Camera& camera = request.camera;
    const Vec3 sight =
        camera.parallelHeight ? camera.axes()[2] : glm::normalize(camera.eye - point);
    return !(std::abs(glm::dot(sight, glm::normalize(direction))) < 0.98);
}

void paintExample(QPainter& painter, const QPointF& centre, bool keeps, double radius) {
    painter.setPen(QPen(theme::well, 1.3));
    painter.setBrush(keeps ? keptInk : hiddenInk);
    painter.drawEllipse(centre, radius, radius);
    const double arm = 0.45 * radius;
    painter.drawLine(centre - QPointF(arm, 0), centre + QPointF(arm, 0));
    if (keeps)
        painter.drawLine(centre - QPointF(0, arm), centre + QPointF(0, arm));
}

void paintTag(QPainter& painter, const QPointF& centre, const QString& text) {
    painter.setFont(theme::font(12, QFont::DemiBold));
    QRectF box(0, 0, painter.fontMetrics().horizontalAdvance(text) + 12, 20);
    box.moveCenter(centre);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(16, 18, 23, 215));
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(measuringInk);
    painter.drawText(box, Qt::AlignCenter, text);
}

void forEachGizmo(const FrameRequest& request, const QSizeF& size, NodeId selected,
                  const std::function<void(const Gizmo&, const GizmoView&)>& visit) {
    static const std::vector<Gizmo> registry = [] {
        std::vector<Gizmo> all;
        LUCIDA_REGISTER(all, cropGizmo);
        LUCIDA_REGISTER(all, volumeMarksGizmo);
        LUCIDA_REGISTER(all, clipGizmo);
        LUCIDA_REGISTER(all, deformerGizmo);
        LUCIDA_REGISTER(all, distanceGizmo);
        LUCIDA_REGISTER(all, lineGizmo);
        LUCIDA_REGISTER(all, extremesGizmo);
        LUCIDA_REGISTER(all, angleGizmo);
        LUCIDA_REGISTER(all, radiusGizmo);
        LUCIDA_REGISTER(all, lightGizmo);
        LUCIDA_REGISTER(all, cameraGizmo);
        LUCIDA_REGISTER(all, characterSplitGizmo);
        LUCIDA_REGISTER(all, trajectorySplitGizmo);
        return all;
    }();
    if (request.slr)
        return;
    for (const PlacedNode& placed : request.scene.nodes())
        for (const Gizmo& gizmo : registry)
            if (placed.visible && gizmo.kind == placed.node->kind)
                visit(gizmo, {request, size, placed, placed.node->id == selected});
}

} // namespace lucida
