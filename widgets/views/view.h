// What every kind of view has: a camera, and the latest picture of the scene through it. A view
// never draws; it asks the render thread whenever what it would show has changed.
#pragma once

#include "core/scene/scene_file.h"
#include "core/story/story.h"
#include "widgets/views/deform_tool.h"
#include "widgets/views/example_brush.h"
#include "widgets/views/picture_feed.h"
#include "widgets/views/pointer_tools.h"
#include "widgets/views/wiper.h"
#include "widgets/workbench.h"

#include <QWidget>

namespace lucida {

class View : public QWidget {
    Q_OBJECT

public:
    explicit View(Workbench& workbench);

    const Camera& camera() const { return camera_; }
    virtual void setCamera(const Camera& camera);
    /// Changes a copy of the camera, and sets that.
    void moveCamera(const std::function<void(Camera&)>& move);

    virtual void frame(const Box& box);
    /// Fits what is selected, or everything.
    void frameSelection();
    /// Shows the whole scene from the view's usual direction, and keeps it fitted as the view is
    /// resized, until the camera is next moved.
    virtual void resetCamera();
    /// For a view that has just been opened from one with that camera.
    virtual void startFrom(const Camera& /*other*/) { resetCamera(); }
    virtual void restore(const ViewState& state) { setCamera(state.camera); }
    /// The node whose camera it has, if it is the kind of view that looks through one.
    virtual std::optional<NodeId> cameraNode() const { return std::nullopt; }

    Viewpoint viewpoint() const { return {kind_, camera_, cameraNode().value_or(Scene::rootId)}; }
    /// One of its own kind. It leaves the scene as it is.
    virtual void lookFrom(const Viewpoint& view) { setCamera(view.camera); }
    Wiper& wiper() { return wiper_; }

    /// For the picture that it should be showing now.
    virtual FrameRequest frameRequest() const;
    /// The point of the data that is seen at a position in the widget.
    virtual std::optional<Vec3> pointAt(const QPointF& position) const;
    /// From the centre, in heights of the picture, with y upwards.
    Vec2 toPicture(const QPointF& position) const;
    /// Null until the first arrives.
    const std::shared_ptr<const Picture>& picture() const { return picture_; }
    /// Whether it still waits for a first picture of what it should be showing.
    bool isBehind() const;
    /// Whether the picture is up to date, and no preview.
    bool hasFullPicture() const;
    /// Whether the picture is up to date and fully refined.
    bool atRest() const;

    QSize sizeHint() const override { return {640, 480}; }

Q_SIGNALS:
    void cameraChanged();
    void pictureChanged();
    /// What it should be showing may have changed.
    void pictureWanted();

protected:
    Document& document() const { return workbench_.document; }
    double aspect() const { return double(std::max(width(), 1)) / std::max(height(), 1); }
    virtual Camera homeCamera() const;
    /// Over the picture, in the window only.
    virtual void paintAids(QPainter& /*painter*/) const {}
    /// The nearest to `camera` that this kind of view allows.
    virtual Camera constrained(const Camera& camera) const { return camera; }
    /// Asks for a picture, once, when the event loop next comes round.
    void refreshSoon();

    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    friend View* makeView(const std::string& kind, Workbench& workbench);

    /// Side by side, each eye has half of the view.
    double aspectToFit() const;
    void refresh();
    void paintNotices(QPainter& painter) const;

    Workbench& workbench_;
    std::string kind_;
    Camera camera_;
    bool keepFitted_ = false;
    double fittedTo_ = 1; ///< The aspect, while it is kept fitted.
    bool refreshPending_ = false;
    std::optional<FrameRequest> requested_;
    std::shared_ptr<const Picture> picture_;
    PictureFeed feed_;
    PointerTools tools_;
    ExampleBrush brush_;
    DeformTool deformTool_;
    Wiper wiper_;
    Document::Subscription subscription_;
};

struct ViewType {
    std::string kind; ///< As in scene files.
    QString title;
    /// The view's own actions become the tools in its title bar.
    View* (*create)(Workbench&) = nullptr;
    /// Makes the widget that the view is set in, if it does not fill its dock.
    QWidget* (*house)(View&, Workbench&) = nullptr;
};

const std::vector<ViewType>& viewTypes();
/// The first, if there is none of that kind.
const ViewType& viewTypeOf(const std::string& kind);
View* makeView(const std::string& kind, Workbench& workbench);

} // namespace lucida
