// Keeps the camera of a 3D view with one person of a crowd, who is chosen by a click.
#pragma once

#include "widgets/workbench.h"

class QAction;
class QPainter;

namespace lucida {

class View;

class Follower : public QObject {
public:
    Follower(View& view, Workbench& workbench);

    /// It is ticked while it follows someone, or waits for the click.
    QAction* action() const { return action_; }
    /// Returns whether it had a use for the click.
    bool click(const QPointF& position);
    /// Where the chest of the person was last seen.
    const std::optional<Vec3>& place() const { return place_; }
    void paint(QPainter& painter) const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Sight {
        /// From metres before, to the left of and above the person's feet, to the scene.
        Mat4 toWorld;
        QString label;
    };

    void setFollowing(bool following);
    /// Nothing while the person is not there.
    std::optional<Sight> sight() const;
    void keepUp();

    View& view_;
    Workbench& workbench_;
    QAction* action_;
    NodeId node_ = Scene::rootId;
    std::uint32_t person_ = 0;
    std::optional<Vec3> place_;
    Document::Subscription subscription_;
};

} // namespace lucida
