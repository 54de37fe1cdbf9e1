#include "widgets/views/flight.h"

#include "core/base/text.h"
#include "widgets/common/controls.h"
#include "widgets/common/convert.h"
#include "widgets/views/view.h"
#include <QKeyEvent>
#include <QWheelEvent>
#include <map>

namespace lucida {
namespace {

/// To the right, upwards and forwards.
const std::map<int, Vec3> ways{
    {Qt::Key_W, {0, 0, 1}},     {Qt::Key_Up, {0, 0, 1}},    {Qt::Key_S, {0, 0, -1}},
    {Qt::Key_Down, {0, 0, -1}}, {Qt::Key_D, {1, 0, 0}},     {Qt::Key_Right, {1, 0, 0}},
    {Qt::Key_A, {-1, 0, 0}},    {Qt::Key_Left, {-1, 0, 0}}, {Qt::Key_E, {0, 1, 0}},
    {Qt::Key_Q, {0, -1, 0}},    {Qt::Key_Shift, {0, 0, 0}}};

} // namespace

Flight::Flight(View& view, Workbench& workbench)
    : view_(view), workbench_(workbench), action_(makeAction(&view, "Fly (Shift+F)", "fly")) {
    action_->setObjectName("fly");
    action_->setCheckable(true);
    connect(action_, &QAction::toggled, this, &Flight::setFlying);
    timer_.setInterval(16);
    connect(&timer_, &QTimer::timeout, this, &Flight::advance);
}

void Flight::setFlying(bool flying) {
    held_.clear();
    timer_.stop();
    if (!flying) {
        view_.removeEventFilter(this);
        Q_EMIT workbench_.pointer.hinted({});
        return;
    }
    view_.installEventFilter(this);
    view_.setFocus();
    view_.moveCamera([](Camera& camera) { camera.setParallel(false); });
    speed_ = view_.camera().distance() / 4;
    showHint();
}

void Flight::showHint() {
    Q_EMIT workbench_.pointer.hinted(
        toQt("W, A, S and D fly; Q and E sink and rise; Shift hurries. Drag to look around. The "
             "wheel sets the speed: " +
             formatNumber(speed_, 2) + " " + unitLabel(workbench_.document.scene()) +
             " a second. Esc ends."));
}

void Flight::look(Camera& camera, const Vec2& drag) {
    camera.orbit(-2 * drag.x * camera.fovDegrees, -2 * drag.y * camera.fovDegrees,
                 Vec3(camera.eye));
}

bool Flight::takeKey(const QKeyEvent& event) {
    const bool pressed = event.type() == QEvent::KeyPress;
    if (event.key() == Qt::Key_Escape) {
        action_->setChecked(!pressed);
        return true;
    }
    if (!ways.contains(event.key()) ||
        (event.modifiers().testFlag(Qt::ControlModifier) && event.type() != QEvent::KeyRelease))
        return false;
    if (event.isAutoRepeat() || event.type() == QEvent::ShortcutOverride)
        return true;
    advance();
    if (pressed)
        held_.insert(event.key());
    else
        held_.erase(event.key());
    timer_.start();
    return true;
}

bool Flight::eventFilter(QObject* /*watched*/, QEvent* event) {
    switch (event->type()) {
    case QEvent::ShortcutOverride: // These keys are the shortcuts of other tools.
    case QEvent::KeyPress:
    case QEvent::KeyRelease:
        if (!takeKey(*static_cast<QKeyEvent*>(event)))
            return false;
        event->accept();
        return true;
    case QEvent::Wheel:
        speed_ *= std::pow(1.25, static_cast<QWheelEvent*>(event)->angleDelta().y() /
                                     double(QWheelEvent::DefaultDeltasPerStep));
        showHint();
        return true;
    case QEvent::FocusOut:
        held_.clear();
        return false;
    case QEvent::Hide:
        action_->setChecked(false);
        return false;
    default:
        return false;
    }
}

void Flight::advance() {
    const double seconds = clock_.isValid() ? double(clock_.nsecsElapsed()) / 1e9 : 0;
    clock_.start();
    if (held_.empty()) {
        timer_.stop();
        return;
    }
    Vec3 way(0);
    for (const int key : held_)
        way += ways.at(key);
    way *= speed_ * seconds * (held_.contains(Qt::Key_Shift) ? 4 : 1);
    view_.moveCamera([&](Camera& camera) {
        const Vec3 shift =
            camera.axes() * Vec3(way.x, 0, -way.z) + glm::normalize(camera.up) * way.y;
        camera.eye += shift;
        camera.target += shift;
    });
}

} // namespace lucida
