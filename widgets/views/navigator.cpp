#include "widgets/views/navigator.h"

#include "widgets/views/flight.h"

#include <QMouseEvent>

namespace lucida {

double wheelFactor(const QWheelEvent& event) {
    return std::pow(1.15, event.angleDelta().y() / double(QWheelEvent::DefaultDeltasPerStep));
}

void Navigator::press(const QMouseEvent& event) {
    pressed_ = event.position();
    last_ = view_.toPicture(pressed_);
    pivot_ = view_.pointAt(pressed_).value_or(view_.camera().target);
    dragged_ = event.buttons() != event.button(); // A second button makes no click.
    scheme_ = &chosenMouseScheme();
}

void Navigator::drag(const QMouseEvent& event, const std::optional<Vec3>& followed, bool looks) {
    dragged_ = dragged_ || QLineF(pressed_, event.position()).length() > clickSlack;
    if (!dragged_)
        return;
    constexpr double degreesPerHeight = 220;
    const Vec2 here = view_.toPicture(event.position());
    const Vec2 moved = here - std::exchange(last_, here);
    const CameraMove motion = scheme_->motionOf(event.buttons(), event.modifiers());
    view_.moveCamera([&](Camera& camera) {
        if (motion == CameraMove::Pan)
            camera.pan(-moved);
        else if (motion == CameraMove::Orbit && looks)
            Flight::look(camera, moved);
        else if (motion == CameraMove::Orbit)
            camera.orbit(-moved.x * degreesPerHeight, -moved.y * degreesPerHeight,
                         followed.value_or(pivot_));
        else if (motion == CameraMove::Zoom && followed)
            camera.zoom(std::exp(3 * moved.y));
        else if (motion == CameraMove::Zoom)
            zoom(camera, std::exp(3 * moved.y), pressed_, pivot_);
    });
}

bool Navigator::release(const QMouseEvent& event) {
    return event.button() == Qt::LeftButton && !std::exchange(dragged_, true);
}

void Navigator::wheel(const QWheelEvent& event, bool follows) {
    const double factor =
        chosenMouseScheme().pullsToZoomIn ? 1 / wheelFactor(event) : wheelFactor(event);
    view_.moveCamera([&](Camera& camera) {
        if (follows)
            camera.zoom(factor);
        else
            zoom(camera, factor, event.position(), view_.pointAt(event.position()));
    });
}

void Navigator::zoom(Camera& camera, double factor, const QPointF& position,
                     const std::optional<Vec3>& under) const {
    const Vec3 forwards = -camera.axes()[2];
    if (const double depth = under ? glm::dot(*under - camera.eye, forwards) : 0;
        depth > 0 && !camera.parallelHeight)
        camera.target = camera.eye + forwards * depth;
    camera.zoom(factor, view_.toPicture(position));
}

} // namespace lucida
