// What the mouse does in every kind of view: read values, drag grips and measure. It sees a view's
// events first, and passes on those that it has no use for.
#pragma once

#include "widgets/gizmos/gizmo.h"
#include "widgets/workbench.h"

#include <QPolygonF>

class QMouseEvent;

namespace lucida {

class View;

class PointerTools : public QObject {
public:
    PointerTools(View& view, Workbench& workbench);

    void paintGrips(QPainter& painter) const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct PlacedGrip {
        Grip grip;
        NodeId node;
        QPointF at;
        QPolygonF line{};
    };

    std::vector<PlacedGrip> grips() const;
    std::optional<PlacedGrip> gripAt(const QPointF& position) const;
    /// These snap to corners and edges of exact geometry, unless Ctrl is held.
    std::optional<Feature> exactAt(const QMouseEvent& event) const;
    std::optional<Vec3> pointAt(const QMouseEvent& event) const;
    bool press(const QMouseEvent& event);
    void drag(const QMouseEvent& event);
    void release(const QMouseEvent& event);
    void cancel();
    void describe() const;

    View& view_;
    Workbench& workbench_;
    std::optional<QPointF> mouse_;
    std::optional<PlacedGrip> held_;
    QPointF pressed_;
    Scene atPress_; ///< While a grip is held.
    Document::Gesture gesture_ = Document::noGesture;
    NodeId part_ = Scene::rootId; ///< That a new measurement starts on, if it is exact.
    bool moved_ = false;

    bool measuring_ = false; ///< The held grip is the end of a new measurement.
};

} // namespace lucida
