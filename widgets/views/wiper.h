// Splits a view between two states of the scene. The left side keeps the settings that it was
// given, and the right follows the document. Both share the camera and the time.
#pragma once

#include "core/story/changes.h"
#include "widgets/views/picture_feed.h"
#include "widgets/workbench.h"

class QPainter;

namespace lucida {

class View;

class Wiper : public QObject {
    Q_OBJECT

public:
    Wiper(View& view, Workbench& workbench);

    bool isOn() const { return kept_.has_value(); }
    const std::optional<Scene>& kept() const { return kept_; }
    /// With nothing, it is taken away.
    void keep(const std::optional<Scene>& scene);
    /// What the left side has in place of the settings of `scene`.
    Changes changesFrom(const Scene& scene) const;

    bool showsDifference() const { return showsDifference_; }
    /// In place of the right side.
    void showDifference(bool on);

    /// The view is asking for that picture.
    void follow(const FrameRequest& request);
    /// Over the view's own picture.
    void paintPicture(QPainter& painter) const;
    void paintMarks(QPainter& painter) const;

    /// For the left side, while it is on.
    const std::optional<FrameRequest>& request() const { return requested_; }
    /// Of the width, to the left of the line.
    double share() const { return share_; }
    /// Null until it arrives.
    const std::shared_ptr<const Picture>& picture() const { return picture_; }
    /// How the two sides differ in time and in pixels. It is empty until both are drawn alike.
    const QString& summary() const { return summary_; }

Q_SIGNALS:
    void switched();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void compare();

    View& view_;
    RenderThread& renderer_;
    const Pointer& pointer_;
    std::unique_ptr<PictureFeed> feed_;
    std::optional<Scene> kept_;
    std::optional<FrameRequest> requested_;

    std::shared_ptr<const Picture> picture_;
    /// For each side, the quickest full pass of what it shows. The first one also uploads.
    std::array<std::pair<std::uint64_t, double>, 2> quickest_{};
    QString summary_;
    QImage difference_;
    double share_ = 0.5;
    bool showsDifference_ = false;
    bool near_ = false;
    bool dragging_ = false;
};

} // namespace lucida
