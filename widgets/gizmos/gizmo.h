// What is painted over a picture for a node, and the grips by which the mouse changes it.
#pragma once

#include "core/scene/feature.h"
#include "render/frame/request.h"

#include <QColor>
#include <QPointF>
#include <QSizeF>

class QPainter;

namespace lucida {

struct Grip;

/// A node in one picture. Points are in the scene.
struct GizmoView {
    const FrameRequest& request;
    QSizeF size; ///< In the painter's units.
    PlacedNode placed{};
    bool selected = false;

    /// Nothing behind the eye.
    std::optional<QPointF> toScreen(const Vec3& point) const;
    /// With a dark edge, so that it shows on anything.
    void drawLine(QPainter& painter, const Vec3& from, const Vec3& to, const QColor& color,
                  Qt::PenStyle style = Qt::SolidLine) const;
    /// For a point of the node, which keeps to the data under the mouse if there is any.
    Grip gripOnData(const Property<Vec3>& point, const std::string& undoLabel) const;
    /// Whether a line in this direction through the point is too nearly end-on to drag along.
    bool isEndOn(const Vec3& point, const Vec3& direction) const;
};

inline constexpr QColor measuringInk(0xff, 0xd8, 0x66);

inline constexpr QColor keptInk(0x5f, 0xd9, 0x7a);
inline constexpr QColor hiddenInk(0xff, 0x6b, 0x61);

/// A disc with a plus or a minus.
void paintExample(QPainter& painter, const QPointF& centre, bool keeps, double radius = 5.5);

/// The words of a measurement, on a plate.
void paintTag(QPainter& painter, const QPointF& centre, const QString& text);

/// Where the mouse is during a drag.
struct GripMotion {
    Ray ray;
    Vec3 inPlane; ///< At the depth that the grip had when it was taken.
    std::optional<Vec3> onData;
    Ray first{};                      ///< Where the drag began.
    bool snaps = false;               ///< To round steps.
    std::optional<Feature> feature{}; ///< What a new measurement has reached, if that is exact.
};

struct Grip {
    Vec3 position;
    std::string undoLabel;
    std::function<void(Node&, const GripMotion&)> move;
    /// In place of `move`: how the whole selection is displaced from where the drag found it.
    std::function<Mat4(const GripMotion&)> displace{};
    /// A line that is painted with it, and by which it can be taken too.
    std::vector<Vec3> line{};
    QColor color{}; ///< If not the usual one.
    bool square = false;
};

struct Gizmo {
    const NodeKind* kind = nullptr;
    void (*paint)(QPainter&, const GizmoView&) = nullptr;
    std::vector<Grip> (*grips)(const GizmoView&) = nullptr;
    /// For a node with no body: where its icon stands in a 3D view, to be clicked.
    Vec3 (*marker)(const Node&) = nullptr;
};

/// Calls `visit` for each visible node that has a gizmo. A photograph shows none.
void forEachGizmo(const FrameRequest& request, const QSizeF& size, NodeId selected,
                  const std::function<void(const Gizmo&, const GizmoView&)>& visit);

} // namespace lucida
