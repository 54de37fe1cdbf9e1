// Turns the drags and the wheel in a 3D view into moves of its camera.
#pragma once

#include "widgets/views/navigation.h"
#include "widgets/views/view.h"

namespace lucida {

class Navigator {
public:
    /// The mouse may move this many pixels within a click.
    static constexpr double clickSlack = 4;

    explicit Navigator(View& view) : view_(view) {}

    void press(const QMouseEvent& event);
    /// It orbits and zooms about `followed`, if there is such a point. With `looks`, it turns about
    /// the eye in place of orbiting.
    void drag(const QMouseEvent& event, const std::optional<Vec3>& followed = {},
              bool looks = false);
    /// Returns whether that ends a click of the left button.
    bool release(const QMouseEvent& event);
    /// The next release is then no click.
    void forgetClick() { dragged_ = true; }
    void wheel(const QWheelEvent& event, bool follows = false);

private:
    /// It closes in on the surface under the mouse, if there is one, and so never passes through
    /// it.
    void zoom(Camera& camera, double factor, const QPointF& position,
              const std::optional<Vec3>& under) const;

    View& view_;
    QPointF pressed_;
    bool dragged_ = true;
    Vec2 last_{0};
    Vec3 pivot_{0}; ///< What was under the mouse when it was pressed.
    const MouseScheme* scheme_ = &chosenMouseScheme(); ///< As it was at the last press.
};

/// 1.15 for each notch away from the user.
double wheelFactor(const QWheelEvent& event);

} // namespace lucida
