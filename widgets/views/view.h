// What every kind of view has: a camera, and the latest picture of the scene through it. A view
// never draws; it asks the render thread whenever what it would show has changed.
#pragma once

#include "widgets/views/picture_feed.h"
#include "widgets/views/pointer_tools.h"
#include "widgets/workbench.h"

#include <QWidget>

namespace lucida {

class View : public QWidget {
    Q_OBJECT

public:
    explicit View(Workbench& workbench);

    const Camera& camera() const { return camera_; }
    void setCamera(const Camera& camera);
    /// Changes a copy of the camera, and sets that.
    void moveCamera(const std::function<void(Camera&)>& move);

    void frame(const Box& box);
    /// Fits what is selected, or everything.
    void frameSelection();
    /// Shows the whole scene from the view's usual direction, and keeps it fitted as the view is
    /// resized, until the camera is next moved.
    void resetCamera();

    /// For the picture that it should be showing now.
    virtual FrameRequest frameRequest() const;
    /// The point of the data that is seen at a position in the widget.
    virtual std::optional<Vec3> pointAt(const QPointF& position) const;
    /// From the centre, in heights of the picture, with y upwards.
    Vec2 toPicture(const QPointF& position) const;
    /// Null until the first arrives.
    const std::shared_ptr<const Picture>& picture() const { return picture_; }
    /// Whether the picture is up to date and fully refined.
    bool atRest() const;

    QSize sizeHint() const override { return {640, 480}; }

Q_SIGNALS:
    void cameraChanged();
    void pictureChanged();

protected:
    Document& document() const { return workbench_.document; }
    double aspect() const { return double(std::max(width(), 1)) / std::max(height(), 1); }
    virtual Camera homeCamera() const;
    /// The nearest to `camera` that this kind of view allows.
    virtual Camera constrained(const Camera& camera) const { return camera; }
    /// Asks for a picture, once, when the event loop next comes round.
    void refreshSoon();

    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    void refresh();
    void paintNotices(QPainter& painter) const;

    Workbench& workbench_;
    Camera camera_;
    bool keepFitted_ = false;
    bool refreshPending_ = false;
    std::optional<FrameRequest> requested_;
    std::shared_ptr<const Picture> picture_;
    PictureFeed feed_;
    PointerTools tools_;
    Document::Subscription subscription_;
};

struct ViewType {
    std::string kind; ///< As in scene files.
    QString title;
    /// The view's own actions become the tools in its title bar.
    View* (*create)(Workbench&) = nullptr;
};

const std::vector<ViewType>& viewTypes();

} // namespace lucida
