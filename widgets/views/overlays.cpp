#include "widgets/views/overlays.h"

#include "core/base/ticks.h"
#include "core/scene/scene_properties.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/color_ramp.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"
#include "widgets/views/slice_overlay.h"

#include <QPainter>

#include <algorithm>

namespace lucida {
namespace {

constexpr double margin = 16;

QColor inkOn(const Vec3& background) {
    return glm::dot(background, Vec3(0.21, 0.72, 0.07)) > 0.5 ? theme::well : theme::text;
}

/// Returns how much width it took, to the left of `right`.
double paintLegend(QPainter& painter, const Node& node, const QString& title, double right,
                   double pictureHeight) {
    const TransferFunction& function = node.get(*node.kind->transfer);
    const Range values = function.colorRange().nonEmpty();
    const double height = std::clamp(pictureHeight * 0.4, 50.0, 240.0);
    const QRectF bar(right - 10, pictureHeight - margin - 4 - height, 10, height);

    const QImage ramp = colorRamp(function, values, 512).transformed(QTransform().rotate(-90));
    painter.drawImage(bar, ramp);

    painter.setFont(theme::font(11));
    double width = 0;
    for (const auto& [value, label] : roundTicks(values, std::max(height / 45, 2.0))) {
        const double y = bar.bottom() - values.fractionOf(value) * height;
        painter.drawLine(QLineF(bar.left() - 4, y, bar.left() - 1, y));
        QRectF used;
        painter.drawText(QRectF(0, y - 10, bar.left() - 8, 20), Qt::AlignRight | Qt::AlignVCenter,
                         toQt(label), &used);
        width = std::max(width, right - used.left());
    }
    painter.setFont(theme::font(12, QFont::DemiBold));
    QRectF used;
    painter.drawText(QRectF(0, bar.top() - 28, right, 20), Qt::AlignRight | Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(title, Qt::ElideMiddle, 140), &used);
    return std::max(width, used.width());
}

void paintLegends(QPainter& painter, const QSizeF& size, const FrameRequest& request) {
    const Scene& scene = request.scene;
    std::vector<PlacedNode> nodes = scene.nodes();
    std::erase_if(nodes, [&](const PlacedNode& placed) {
        const Node& node = *placed.node;
        const bool unmapped = request.slice && !node.get(volume_property::sliceColors);
        return !placed.visible || !node.kind->transfer || !node.shownField() || unmapped ||
               node.valueKind() == ValueKind::Color;
    });
    painter.setPen(inkOn(scene.root().get(scene_property::background)));
    double right = size.width() - margin;
    for (const PlacedNode& placed : nodes) {
        const Node& node = *placed.node;
        const std::string& title = nodes.size() > 1 ? node.name : node.shownField()->name;
        if (right > size.width() / 2)
            right -= margin + paintLegend(painter, node, toQt(title), right, size.height());
    }
}

void paintAxes(QPainter& painter, const QSizeF& size, const Camera& camera) {
    constexpr double length = 27;
    constexpr double knob = 7.5;

    const QPointF centre(margin + length + knob / 2, size.height() - margin - length - knob / 2);
    const Mat3 seen = glm::transpose(camera.axes());
    std::array order{0, 1, 2};
    std::ranges::sort(order, {}, [&](int axis) { return seen[axis].z; });

    painter.setFont(theme::font(10, QFont::Bold));
    for (const int axis : order) {
        const QColor color = theme::axisColors[axis].darker(seen[axis].z < -0.01 ? 125 : 100);
        const QPointF tip = centre + length * QPointF(seen[axis].x, -seen[axis].y);
        painter.setPen(QPen(color, 2, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(centre, tip);
        painter.setPen(Qt::NoPen);
        painter.setBrush(color);
        painter.drawEllipse(tip, knob, knob);
        painter.setPen(theme::well);
        painter.drawText(QRectF(tip - QPointF(knob, knob), QSizeF(2 * knob, 2 * knob)),
                         Qt::AlignCenter, QChar('X' + axis));
    }
}

} // namespace

bool hasOverlays(const Scene& scene) {
    return scene.root().get(scene_property::legend) || scene.root().get(scene_property::axes) ||
           std::ranges::any_of(scene.nodes(), [](const PlacedNode& placed) {
               return placed.visible && placed.node->kind->isOverlay;
           });
}

void paintOverlays(QPainter& painter, const QSizeF& size, const FrameRequest& request,
                   NodeId selected) {
    painter.save();
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    if (request.scene.root().get(scene_property::legend))
        paintLegends(painter, size, request);
    const bool oriented = request.scene.root().get(scene_property::axes);
    if (oriented && request.slice)
        paintSliceOverlay(painter, size, request,
                          inkOn(request.scene.root().get(scene_property::background)));
    else if (oriented)
        paintAxes(painter, size, request.camera);
    forEachGizmo(request, size, selected,
                 [&](const Gizmo& gizmo, const GizmoView& view) { gizmo.paint(painter, view); });
    painter.restore();
}

void paintOverlays(QImage& image, double pixelRatio, const FrameRequest& request) {
    if (!hasOverlays(request.scene))
        return;
    QPainter painter(&image);
    painter.scale(pixelRatio, pixelRatio);
    paintOverlays(painter, QSizeF(image.size()) / pixelRatio, request);
}

} // namespace lucida
