// Where a view looks from, and the moves that the mouse and keys make.
#pragma once

#include "core/base/math.h"

#include <optional>

namespace lucida {

struct Camera {
    static constexpr Range fovRange{0.01, 170};

    Vec3 eye{0, -1, 0};
    Vec3 target{0};
    Vec3 up{0, 0, 1};       ///< The axis that orbits turn about. It need not be square to the view.
    double fovDegrees = 30; ///< Vertical.
    /// The height of the view in scene units if the projection is parallel. Either way, nothing
    /// behind the eye is drawn.
    std::optional<double> parallelHeight{};
    /// Where the middle of the picture is from the target, in heights of the picture. The view is
    /// sheared, and not turned.
    Vec2 shift{0};

    /// Unit vectors to the right, to the top of the picture, and back towards the viewer.
    Mat3 axes() const;
    double distance() const { return glm::distance(eye, target); }
    /// How much of the plane through the target the picture covers from bottom to top.
    double heightAtTarget() const;

    /// Places in the picture are from its centre, in heights of it, with y upwards. The ray's
    /// direction has unit length.
    Ray rayThrough(const Vec2& place) const;
    /// Nothing for a point behind a perspective eye.
    std::optional<Vec2> project(const Vec3& point) const;
    /// Throws an Error if no picture can be made with these values.
    void check() const;

    /// Turns the eye about the target: about `up`, and then over the top, in degrees.
    void orbit(double around, double over);
    /// The same about another point, which keeps its place in the picture.
    void orbit(double around, double over, const Vec3& pivot);
    /// Moves sideways by `way`, in heights of the picture.
    void pan(const Vec2& way);
    /// Magnifies by `factor`, keeping still what is at `anchor`, in heights from the centre.
    void zoom(double factor, const Vec2& anchor = Vec2(0));
    /// Looks at the target from `direction`, at the same distance.
    void lookFrom(const Vec3& direction, const Vec3& newUp = {0, 0, 1});
    /// Changes the projection and keeps the size of things at the target.
    void setParallel(bool parallel);
    /// Keeps the direction, and fits `box` in a picture `aspect` times as wide as it is high.
    void frame(const Box& box, double aspect);

    bool operator==(const Camera&) const = default;
};

/// The directions that are x, y and z when z is up: to the right, to the back, and `up` itself.
Mat3 uprightAxes(const Vec3& up);

/// A three-quarter view of `box` from the front, which is -y: a patient faces it in LPS. If y is
/// up, the front is +z.
Camera defaultCamera(const Box& box, double aspect, const Vec3& up = {0, 0, 1});

} // namespace lucida
