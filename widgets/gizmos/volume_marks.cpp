// What is written over a volume: its examples while it is selected, and its name if that is asked
// for.

#include "core/volume/examples/examples.h"
#include "core/volume/slicing.h"
#include "core/volume/volume_properties.h"
#include "widgets/common/convert.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

namespace lucida {
namespace {

void paintExamples(QPainter& painter, const GizmoView& view) {
    const Camera& camera = view.request.camera;
    const Vec3 back = camera.axes()[2];
    const double thickness = view.request.slice ? sliceSpacing(view.request.scene, back) : infinity;
    for (const Example& example : examplesOf(*view.placed.node)) {
        const Vec3 point = transformPoint(view.placed.toWorld, example.middle());
        if (const std::optional<QPointF> at = view.toScreen(point);
            at && std::abs(glm::dot(point - camera.target, back)) <= thickness)
            paintExample(painter, *at, example.keeps);
    }
}

void paintCaption(QPainter& painter, const GizmoView& view) {
    const Node& node = *view.placed.node;
    const Mat4 toWorld =
        view.placed.toWorld * static_cast<const Volume&>(*node.data).indexToWorld();
    const Box box = croppedIndices(node);
    const std::optional<QPointF> centre = view.toScreen(transformPoint(toWorld, box.centre()));
    double lowest = -infinity;
    for (int i = 0; i < 8; ++i)
        if (const auto corner = view.toScreen(transformPoint(
                toWorld, glm::mix(box.low, box.high, Vec3(Int3(i % 2, i / 2 % 2, i / 4))))))
            lowest = std::max(lowest, corner->y());
    if (centre)
        paintTag(painter, {centre->x(), lowest}, toQt(node.name));
}

void paint(QPainter& painter, const GizmoView& view) {
    const Node& node = *view.placed.node;
    if (view.selected && takesExamples(node))
        paintExamples(painter, view);
    if (node.data && !view.request.slice && node.get(volume_property::caption))
        paintCaption(painter, view);
}

} // namespace

Gizmo volumeMarksGizmo() {
    return {.kind = &volumeKind(), .paint = paint};
}

} // namespace lucida
