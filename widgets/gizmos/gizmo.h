// What is painted over a picture for a node, and the grips by which the mouse changes it.
#pragma once

#include "render/frame/request.h"

#include <QColor>
#include <QPointF>
#include <QSizeF>

class QPainter;

namespace lucida {

/// A node in one picture. Points are in the scene.
struct GizmoView {
    const FrameRequest& request;
    QSizeF size; ///< In the painter's units.
    PlacedNode placed;
    bool selected = false;

    /// Nothing behind the eye.
    std::optional<QPointF> toScreen(const Vec3& point) const;
    /// With a dark edge, so that it shows on anything.
    void drawLine(QPainter& painter, const Vec3& from, const Vec3& to, const QColor& color,
                  Qt::PenStyle style = Qt::SolidLine) const;
    /// Whether a line in this direction through the point is too nearly end-on to drag along.
    bool isEndOn(const Vec3& point, const Vec3& direction) const;
};

/// Where the mouse is during a drag.
struct GripMotion {
    Ray ray;
    Vec3 inPlane; ///< At the depth that the grip had when it was taken.
    std::optional<Vec3> onData;
};

struct Grip {
    Vec3 position;
    std::string undoLabel;
    std::function<void(Node&, const GripMotion&)> move;
};

struct Gizmo {
    const NodeKind* kind = nullptr;
    void (*paint)(QPainter&, const GizmoView&) = nullptr;
    std::vector<Grip> (*grips)(const GizmoView&) = nullptr;
};

/// Calls `visit` for each visible node that has a gizmo.
void forEachGizmo(const FrameRequest& request, const QSizeF& size, NodeId selected,
                  const std::function<void(const Gizmo&, const GizmoView&)>& visit);

} // namespace lucida
