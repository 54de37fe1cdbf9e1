#include "widgets/camera/camera_outline.h"

#include "core/base/units.h"
#include "core/optics/stops.h"
#include "core/scene/scene_properties.h"
#include "widgets/camera/finder_marks.h"
#include "widgets/common/convert.h"
#include "widgets/common/theme.h"

#include <QPainter>

namespace lucida {

void paintCameraOutline(QPainter& painter, const GizmoView& view, const CameraState& state) {
    const Camera& camera = state.shot.camera;
    const CameraSettings settings = state.inUse();
    const double metres = metresPerUnit(view.request.scene.root().get(scene_property::unit));
    const Vec2 half = settings.sensor.size / settings.sensor.size.y * camera.heightAtTarget() /
                      (2 * camera.distance());
    const auto cornerAt = [&](int corner, double depth) {
        constexpr std::array<Vec2, 4> signs{{{-1, 1}, {1, 1}, {1, -1}, {-1, -1}}};
        return camera.eye + camera.axes() * Vec3(half * signs[corner % 4], -1) * depth;
    };
    const auto drawPlane = [&](double depth, const QColor& ink, Qt::PenStyle style) {
        for (int corner = 0; corner < 4; ++corner)
            view.drawLine(painter, cornerAt(corner, depth), cornerAt(corner + 1, depth), ink,
                          style);
    };
    const auto drawEdges = [&](Range depths, const QColor& ink) {
        for (int corner = 0; corner < 4; ++corner)
            view.drawLine(painter, cornerAt(corner, depths.low), cornerAt(corner, depths.high),
                          ink);
    };
    QColor plain = theme::text;
    plain.setAlpha(view.selected ? 230 : 130);
    if (!isSlr(*state.node)) {
        drawEdges({0, camera.distance()}, plain);
        drawPlane(camera.distance(), plain, Qt::SolidLine);
        return;
    }

    // What is sharp to the horizon is drawn to the back of the scene, and left open.
    double last = camera.distance();
    if (const Box bounds = view.request.scene.bounds(); !bounds.empty())
        for (const Vec3& corner : bounds.corners())
            last = std::max(last, glm::dot(camera.eye - corner, camera.axes()[2]));
    const Range sharp = settings.sharpRangeAt(settings.dialled.fNumber);
    const Range drawn{std::min(sharp.low / metres, last), std::min(sharp.high / metres, last)};
    drawEdges({0, drawn.low}, plain);
    drawEdges(drawn, inFocusInk);
    if (settings.focusMetres / metres <= last)
        drawPlane(settings.focusMetres / metres, plain, Qt::DashLine);
    for (const double limit : {sharp.low, sharp.high})
        if (limit / metres <= last)
            drawPlane(limit / metres, inFocusInk, Qt::SolidLine);
    if (const std::optional<QPointF> at =
            view.toScreen((cornerAt(0, drawn.low) + cornerAt(1, drawn.low)) / 2.0);
        at && view.selected)
        paintTag(painter, *at - QPointF(0, 22),
                 toQt("sharp from " + formatMetres(sharp.low) + " to " + formatMetres(sharp.high)));
}

} // namespace lucida
