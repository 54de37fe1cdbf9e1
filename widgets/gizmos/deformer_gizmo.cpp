// A deformer's box with a grip on each face and one for its amount, or else its handles and
// incisions.

#include "core/base/ticks.h"
#include "core/deform/deformer.h"
#include "widgets/common/theme.h"
#include "widgets/gizmos/gizmo.h"

#include <QPainter>

#include <cmath>

namespace lucida {
namespace {

namespace property = deform_property;
using enum DeformKind;

bool shows(const GizmoView& view) {
    return view.selected && !view.request.slice;
}

Stage stageIn(const GizmoView& view) {
    return stageOf({view.placed.node, view.placed.toWorld}, infinity);
}

/// The point of the box that shows the amount best, where it has got to.
Vec3 tipOf(const Stage& stage) {
    const Vec3& size = stage.size;
    if (stage.kind == Peel)
        return {size.x, 0, size.z * (1 - stage.amount)};
    const Vec3 start =
        stage.kind == Twist ? Vec3(0.6 * size.x, 0, size.z) : Vec3(1e-9 * size.x, 0, size.z);
    return stage.kind == Bend && std::abs(stage.amount) < 1e-6 ? start : stage.apply(start);
}

Vec3 tipAt(const GizmoView& view, double amount) {
    auto node = std::make_shared<Node>(*view.placed.node);
    node->set(property::amount, property::amount.range.clamp(amount));
    const Stage stage = stageOf({node, view.placed.toWorld}, infinity);
    return transformPoint(stage.toWorld, tipOf(stage));
}

Grip amountGrip(const GizmoView& view) {
    const double amount = view.placed.node->get(property::amount);
    // The way that it goes on either side, as whole amounts and where each puts it.
    constexpr int reach = 60;
    std::vector<std::pair<double, Vec3>> track;
    Grip grip{tipAt(view, amount), "change amount", {}};
    for (int step = -reach; step <= reach; ++step)
        if (const double other = std::round(amount) + step;
            step == 0 || tipAt(view, other) != tipAt(view, other - (step > 0 ? 1 : -1)))
            track.emplace_back(other, tipAt(view, other));
    for (std::size_t i = 0; i < track.size(); i += 4)
        if (std::abs(track[i].first - amount) <= reach / 2.0)
            grip.line.push_back(track[i].second);
    grip.color = measuringInk;
    grip.move = [placed = view.placed](Node& node, const GripMotion& motion) {
        const FrameRequest none;
        const GizmoView own{none, {}, placed};
        const auto distanceAt = [&](double candidate) {
            return glm::length(
                glm::cross(tipAt(own, candidate) - motion.ray.origin, motion.ray.direction));
        };
        // Downhill from where it is, so that a twist can go round and round.
        double best = std::round(node.get(property::amount));
        for (const double step : {5, -5, 1, -1})
            while (distanceAt(best + step) < distanceAt(best))
                best += step;
        node.set(property::amount, property::amount.range.clamp(best) + 0.0);
    };
    return grip;
}

void addFaceGrips(const GizmoView& view, std::vector<Grip>& all) {
    const Node& start = *view.placed.node;
    const Vec3 size = start.get(property::size);
    for (int face = 0; face < 6; ++face) {
        const int axis = face / 2;
        const Vec3 outwards = Mat3(1)[axis] * (face % 2 * 2 - 1.0);
        const Ray track = Ray{-outwards * size / 2.0, outwards}.transformed(view.placed.toWorld);
        // The top one is set aside, to leave room for the amount.
        const Vec3 aside = Mat3(view.placed.toWorld) *
                           (face == 5 || face == 1 ? Vec3(0, -size.y / 4, 0) : Vec3(0));
        if (view.isEndOn(track.at(size[axis]), track.direction))
            continue;
        all.push_back(
            {track.at(size[axis]) + aside, "resize deformer",
             [=](Node& node, const GripMotion& motion) {
                 Vec3 changed = size;
                 changed[axis] = std::max(
                     roundedTo(Ray{track.origin + aside, track.direction}.nearestTo(motion.ray),
                               size[axis] / 200),
                     glm::length(size) / 200);
                 node.set(property::size, changed);
                 node.set(node_property::translation, start.get(node_property::translation) +
                                                          Mat3(start.transform()) * outwards *
                                                              (changed[axis] - size[axis]) / 2.0);
             }});
        all.back().square = true;
    }
}

std::vector<Grip> grips(const GizmoView& view) {
    std::vector<Grip> all;
    if (!shows(view))
        return all;
    if (!isHandled(*view.placed.node)) {
        all.push_back(amountGrip(view));
        addFaceGrips(view, all);
        return all;
    }
    const std::vector<DragHandle> handles = handlesOf(*view.placed.node);
    for (std::size_t i = 0; i < handles.size(); ++i)
        all.push_back({transformPoint(view.placed.toWorld, handles[i].to), "drag handle",
                       [handles, i, toOwn = glm::inverse(view.placed.toWorld)](
                           Node& node, const GripMotion& motion) {
                           std::vector<DragHandle> changed = handles;
                           changed[i].to = transformPoint(toOwn, motion.inPlane);
                           setHandles(node, changed);
                       }});
    return all;
}

void paintBox(QPainter& painter, const GizmoView& view) {
    const Stage stage = stageIn(view);
    const Vec3& size = stage.size;
    const auto line = [&](const Vec3& from, const Vec3& to, Qt::PenStyle style) {
        view.drawLine(painter, transformPoint(stage.toWorld, from),
                      transformPoint(stage.toWorld, to), theme::accent, style);
    };
    for (int i = 0; i < 4; ++i) {
        const Vec2 from = Vec2(size) * Vec2(i == 0 || i == 3 ? -1 : 1, i < 2 ? -1 : 1);
        const Vec2 to = Vec2(size) * Vec2(i < 2 ? 1 : -1, i == 0 || i == 3 ? -1 : 1);
        line({from, 0}, {to, 0}, Qt::SolidLine);
        line({from, size.z}, {to, size.z}, Qt::DotLine);
        line({from, 0}, {from, size.z}, Qt::DotLine);
    }
    // Where it cuts.
    for (int i = 0; i < 4 && stage.cuts(); ++i)
        line({0, i == 0 || i == 3 ? -size.y : size.y, i < 2 ? 0 : size.z},
             {0, i < 2 ? size.y : -size.y, i == 0 || i == 3 ? 0 : size.z}, Qt::DashLine);
}

void paint(QPainter& painter, const GizmoView& view) {
    const Node& node = *view.placed.node;
    if (!shows(view))
        return;
    if (!isHandled(node)) {
        paintBox(painter, view);
        return;
    }
    const auto line = [&](const Vec3& from, const Vec3& to, const QColor& color,
                          Qt::PenStyle style) {
        view.drawLine(painter, transformPoint(view.placed.toWorld, from),
                      transformPoint(view.placed.toWorld, to), color, style);
    };
    for (const auto& [from, to] : handlesOf(node))
        line(from, to, theme::accent, Qt::DotLine);
    const std::vector<IncisionPoint> points =
        deformKindOf(node) == Dissect ? incisionsOf(node) : std::vector<IncisionPoint>();
    for (std::size_t i = 1; i < points.size(); ++i)
        if (!points[i].starts)
            line(points[i - 1].point, points[i].point, hiddenInk, Qt::SolidLine);
}

} // namespace

Gizmo deformerGizmo() {
    return {&deformerKind(), paint, grips};
}

} // namespace lucida
