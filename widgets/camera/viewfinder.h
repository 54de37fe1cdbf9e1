// The view through a camera node. Moving it moves the node, and a click focuses.
#pragma once

#include "core/optics/dials.h"
#include "widgets/views/navigator.h"

#include <QElapsedTimer>

namespace lucida {

class Viewfinder : public View {
    Q_OBJECT

public:
    explicit Viewfinder(Workbench& workbench);

    /// Nothing while the scene has no camera.
    std::optional<CameraState> state() const { return workbench_.cameras.find(id_); }
    void lookThrough(NodeId id);
    /// One that stands where `view` does.
    void addCamera(const Camera& view);

    /// As one undo step with the same change just before it.
    void change(const std::string& label, const std::function<void(CameraSettings&)>& apply);
    void turn(DialName name, int clicks);
    /// Takes a photograph, or a series.
    void shoot();
    /// Sets the camera and the time as they were for it.
    void restoreFrom(const Photograph& photograph);

    std::optional<NodeId> cameraNode() const override { return id_; }
    void setCamera(const Camera& camera) override;
    void frame(const Box& box) override;
    void resetCamera() override;
    void startFrom(const Camera& view) override;
    void restore(const ViewState& state) override;
    void lookFrom(const Viewpoint& view) override;
    FrameRequest frameRequest() const override;

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void paintAids(QPainter& painter) const override;

private:
    void follow();
    void noteReading();
    void focusAt(const QPointF& position);
    void listCameras(QMenu& menu);
    Document::Gesture gestureFor(const std::string& label);

    Workbench& workbench_;
    NodeId id_ = Scene::rootId;
    Navigator navigator_;
    int wheelAngle_ = 0;
    std::string lastChange_;
    QElapsedTimer sinceChange_;
    Document::Gesture gesture_ = Document::noGesture;
    QImage warnings_;
    /// The picture that those are of, and whether they show clipping and peaking.
    std::tuple<std::shared_ptr<const Picture>, bool, bool> warnedOf_;
};

} // namespace lucida
