// The selected lamp: its aim and its cone, with a grip on the lamp and one on its target.
#include "core/light/light_node.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

namespace lucida {
namespace {

bool shows(const GizmoView& view) {
    return view.selected && !view.request.slice;
}

Vec3 placeOf(const GizmoView& view, const Property<Vec3>& property) {
    return transformPoint(view.placed.toWorld, view.placed.node->get(property));
}

void paint(QPainter& painter, const GizmoView& view) {
    const Node& node = *view.placed.node;
    const Vec3 from = placeOf(view, lamp_property::position);
    const Vec3 to = placeOf(view, lamp_property::target);
    if (!shows(view) || lightType(node) == LightType::Point || from == to)
        return;
    constexpr QColor ink(0xff, 0xe2, 0x9a);
    view.drawLine(painter, from, to, ink, Qt::DashLine);
    if (lightType(node) != LightType::Spot)
        return;
    const double radius =
        glm::distance(from, to) * std::tan(glm::radians(node.get(lamp_property::cone) / 2));
    const auto rim = [&](int degrees) {
        return to + rotation(to - from, degrees) * axesAround(to - from)[0] * radius;
    };
    for (int degrees = 0; degrees < 360; degrees += 10) {
        view.drawLine(painter, rim(degrees), rim(degrees + 10), ink);
        if (degrees % 90 == 0)
            view.drawLine(painter, from, rim(degrees), ink);
    }
}

std::vector<Grip> grips(const GizmoView& view) {
    if (!shows(view))
        return {};
    const Mat4 toOwn = glm::inverse(view.placed.toWorld);
    std::vector<Grip> all{{placeOf(view, lamp_property::position), "move light",
                           [=](Node& node, const GripMotion& motion) {
                               node.set(lamp_property::position,
                                        transformPoint(toOwn, motion.inPlane));
                           }}};
    if (lightType(*view.placed.node) != LightType::Point)
        all.push_back(view.gripOnData(lamp_property::target, "aim light"));
    return all;
}

} // namespace

Gizmo lightGizmo() {
    return {&lightKind(), paint, grips,
            [](const Node& node) { return node.get(lamp_property::position); }};
}

} // namespace lucida
