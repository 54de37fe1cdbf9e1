// Turns drags on a view into incisions and handles, while the pointer is set to cut or to grab.
#pragma once

#include "core/deform/deformer.h"
#include "widgets/workbench.h"

#include <QPointF>

class QMouseEvent;

namespace lucida {

class View;
struct Hit;

class DeformTool : public QObject {
public:
    DeformTool(View& view, Workbench& workbench);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Stroke {
        Scene start;
        NodeId target;
        NodeId deformer;
        Document::Gesture gesture;
        QPointF last{};
        std::optional<Vec3> held{}; ///< Where a handle was taken, in the scene. Nothing for a cut.
        std::vector<IncisionPoint> cut{};
    };

    /// On the stroke's target, as that was when it began.
    std::optional<Hit> hitAt(const QPointF& position) const;
    Ray rayAt(const QPointF& position) const;
    bool press(const QMouseEvent& event);
    /// The one that is to take the stroke, which is added if need be.
    NodeId deformerFor(NodeId target, DeformKind kind, Document::Gesture gesture);
    void edit(const std::function<void(Node&, const Mat4& toOwn)>& change);
    void extendCut(const QPointF& position);
    void dragHandle(const QPointF& position);

    View& view_;
    Workbench& workbench_;
    std::optional<Stroke> stroke_;
};

} // namespace lucida
