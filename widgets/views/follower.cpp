#include "widgets/views/follower.h"

#include "core/crowd/crowd_picking.h"
#include "core/crowd/crowd_properties.h"
#include "core/scene/scene_properties.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/gizmos/gizmo.h"
#include "widgets/views/view.h"
#include <QKeyEvent>
#include <QPainter>

namespace lucida {
namespace {

constexpr Vec3 chest(0, 0, 1.2);
constexpr Vec3 overShoulder(-6, -1, 3.4);

bool hasWalkers(const Node& node) {
    return isCrowd(node) && crowdOf(node).motion();
}

} // namespace

Follower::Follower(View& view, Workbench& workbench)
    : view_(view), workbench_(workbench),
      action_(makeAction(&view, "Follow a person (T)", "follow")),
      subscription_(workbench.document.observe([this] { keepUp(); })) {
    action_->setObjectName("follow");
    action_->setCheckable(true);
    connect(action_, &QAction::toggled, this, &Follower::setFollowing);
    keepUp();
}

void Follower::setFollowing(bool following) {
    place_.reset();
    if (following) {
        view_.installEventFilter(this);
        view_.setFocus();
    } else {
        view_.removeEventFilter(this);
    }
    Q_EMIT workbench_.pointer.hinted(following ? "Click the person to follow. Esc cancels." : "");
    view_.update();
}

bool Follower::eventFilter(QObject* /*watched*/, QEvent* event) {
    const bool escapes = event->type() == QEvent::KeyPress &&
                         static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape;
    if (escapes || event->type() == QEvent::Hide)
        action_->setChecked(false);
    return escapes;
}

bool Follower::click(const QPointF& position) {
    if (!action_->isChecked())
        return false;
    const Scene& scene = workbench_.document.scene();
    const Ray ray = view_.camera().rayThrough(view_.toPicture(position));
    double least = infinity;
    for (const PlacedNode& placed : scene.nodes())
        if (placed.visible && hasWalkers(*placed.node))
            if (const auto hit = personNear(crowdOf(*placed.node), pickRayFor(scene, placed, ray));
                hit && hit->distance < least) {
                least = hit->distance;
                node_ = placed.node->id;
                person_ = hit->id;
            }
    if (const std::optional<Sight> seen = least < infinity ? sight() : std::nullopt) {
        place_ = transformPoint(seen->toWorld, chest);
        view_.setCamera({transformPoint(seen->toWorld, overShoulder), *place_, view_.camera().up,
                         view_.camera().fovDegrees});
        Q_EMIT workbench_.pointer.hinted(
            "Drag to go round the person, or click another. Esc lets go.");
    }
    return true;
}

std::optional<Follower::Sight> Follower::sight() const {
    const Scene& scene = workbench_.document.scene();
    const NodePtr node = scene.find(node_);
    const double time = scene.time();
    if (!node || !hasWalkers(*node) || !node->data->isReadyAt(time))
        return std::nullopt;
    const Crowd& crowd = crowdOf(*node);
    const std::optional<Person> person = crowd.motion()->find({person_}, time)[0];
    if (!person)
        return std::nullopt;
    const Vec2 facing = person->facing;
    const QString name = crowd.recording() ? toQt(crowd.recording()->names[person_]).left(24)
                                           : QString::number(person_ + 1);
    return Sight{scene.placed(node_).toWorld * crowd.stage() *
                     affine(Mat3(Vec3(facing, 0), Vec3(-facing.y, facing.x, 0), Vec3(0, 0, 1)),
                            person->position),
                 QString("Person %1  ·  %2 m/s").arg(name, QString::number(person->speed, 'f', 1))};
}

void Follower::keepUp() {
    const Scene& scene = workbench_.document.scene();
    const bool any = anyBelow(scene.root(), hasWalkers);
    action_->setVisible(any);
    if (!any || (place_ && !scene.find(node_)))
        action_->setChecked(false);
    if (const std::optional<Sight> seen = place_ ? sight() : std::nullopt) {
        const Vec3 now = transformPoint(seen->toWorld, chest);
        const Vec3 shift = now - *std::exchange(place_, now);
        view_.moveCamera([&](Camera& camera) {
            camera.eye += shift;
            camera.target += shift;
        });
    }
}

void Follower::paint(QPainter& painter) const {
    const std::optional<Sight> seen = place_ ? sight() : std::nullopt;
    if (!seen)
        return;
    const FrameRequest request = view_.frameRequest();
    if (const auto above = GizmoView{request, view_.size()}.toScreen(
            transformPoint(seen->toWorld, {0, 0, 1.95}))) {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        paintTag(painter, *above - QPointF(0, 12), seen->label);
        painter.restore();
    }
}

} // namespace lucida
