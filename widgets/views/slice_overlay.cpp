#include "widgets/views/slice_overlay.h"

#include "core/base/text.h"
#include "core/base/ticks.h"
#include "core/scene/scene_properties.h"
#include "core/scene/slice_plane.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"
#include "widgets/views/captions.h"

#include <QPainter>

namespace lucida {
namespace {

constexpr double margin = 8;

/// Each line is another slice seen edge-on, in the colour of its axis. They leave the point clear.
void paintCrosshair(QPainter& painter, const QSizeF& size, const FrameRequest& request) {
    constexpr double gap = 7;
    constexpr double inset = 26;
    const QPointF at = GizmoView{request, size}
                           .toScreen(request.scene.root().get(scene_property::crosshair))
                           .value_or(QPointF(-1, -1));
    painter.save();
    painter.setClipRect(QRectF({}, size).adjusted(inset, inset, -inset, -inset));
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setOpacity(0.75);
    painter.setPen(theme::axisColors[nearestAxis(request.camera.axes()[1])]);
    painter.drawLines({QLineF(0, at.y(), at.x() - gap, at.y()),
                       QLineF(at.x() + gap, at.y(), size.width(), at.y())});
    painter.setPen(theme::axisColors[nearestAxis(request.camera.axes()[0])]);
    painter.drawLines({QLineF(at.x(), 0, at.x(), at.y() - gap),
                       QLineF(at.x(), at.y() + gap, at.x(), size.height())});
    painter.restore();
}

} // namespace

void paintSliceOverlay(QPainter& painter, const QSizeF& size, const FrameRequest& request,
                       const QColor& ink) {
    paintCrosshair(painter, size, request);
    const Scene& scene = request.scene;
    const Mat3 axes = request.camera.axes();
    const QRectF area = QRectF({}, size).adjusted(margin, margin - 2, -margin, 2 - margin);
    painter.setFont(theme::font(12, QFont::DemiBold));
    for (const auto& [alignment, direction] :
         {std::pair{Qt::AlignRight | Qt::AlignVCenter, axes[0]},
          {Qt::AlignLeft | Qt::AlignVCenter, -axes[0]},
          {Qt::AlignTop | Qt::AlignHCenter, axes[1]},
          {Qt::AlignBottom | Qt::AlignHCenter, -axes[1]}})
        paintLabel(painter, area, alignment, directionName(direction, scene), ink);

    painter.setFont(theme::font(11));
    const double perPixel = request.camera.heightAtTarget() / size.height();
    const int normal = nearestAxis(axes[2]);
    const std::string depth = formatNumber(roundedTo(request.camera.target[normal], perPixel / 4));
    paintLabel(painter, area, Qt::AlignTop | Qt::AlignLeft,
               std::string(1, "xyz"[normal]) + " " + depth, theme::axisColors[normal]);

    paintScaleBar(painter, size, area, request, ink);
}

} // namespace lucida
