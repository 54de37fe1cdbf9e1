// The cube in the corner of a 3D view. A click on a face, an edge or a corner looks from there.
#pragma once

#include "core/scene/camera.h"

#include <QPolygonF>
#include <QSizeF>

class QPainter;

namespace lucida {

class ViewCube {
public:
    /// `up` is the scene's.
    ViewCube(const Camera& camera, const Vec3& up, const QSizeF& viewSize);

    /// Steps of -1, 0 or 1 to the right, to the back and up.
    std::optional<Int3> partAt(const QPointF& position) const;
    void paint(QPainter& painter, const std::optional<Int3>& hovered) const;

private:
    struct Pane {
        Int3 part;
        Int3 side;
        QPolygonF outline;
    };

    QPointF toScreen(const Vec3& point) const;
    void paintLabel(QPainter& painter, const Int3& side) const;

    Mat3 toView_;
    QPointF centre_;
    std::vector<Pane> panes_;
};

/// Looks from such steps, with `up` kept as the axis to orbit about.
void lookFromSide(Camera& camera, const Int3& steps, const Vec3& up);

} // namespace lucida
