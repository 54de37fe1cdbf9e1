// A view as one use of a body has it: what is in it, and how much error it can see there.
#pragma once

#include "core/scene/camera.h"
#include "core/spline/hull.h"

namespace lucida {

class Sight {
public:
    /// Nothing nearer to the eye than `nearest` is drawn.
    Sight(const Camera& camera, const Int2& size, double nearest, const Mat4& toWorld,
          double pixelError);

    /// With a picture that is `widening` times as large, and less error by the same factor. What
    /// is made for that serves for a while as the camera moves.
    Sight withRoom(double widening) const;

    /// Hulls and lengths are in the body's coordinates.
    bool sees(const Hull& hull) const;
    double allowedIn(const Hull& hull) const;
    /// The same for a ball, so it stays as it is while the camera orbits that.
    double allowedIn(const Vec3& centre, double radius) const;
    /// The length of a vector at a point as it is seen, in the errors that are allowed there.
    double seenLength(const Vec3& point, const Vec3& vector) const;
    /// How far each arm stretches a hull beyond what one level of detail and floats can serve.
    /// Below 1 for all, it need not be split.
    Vec3 excessOf(const Hull& hull) const;

    /// Homogeneous: for a parallel view, the direction towards it.
    const Vec4& eye() const { return eye_; }
    /// Towards the middle of the picture.
    Vec3 forwards() const { return -glm::inverse(Mat3(toView_))[2]; }
    const Mat4& toView() const { return toView_; }
    /// What is seen lies on the positive side of each.
    const std::array<Vec4, 5>& planes() const { return planes_; }

private:
    void placePlanes();
    double pixelAt(double depth) const;
    double depthOf(const Hull& hull) const;

    Mat4 toView_;
    Vec4 eye_;
    Vec2 half_;    ///< Of the picture, in pixels.
    Vec2 middle_;  ///< Of the picture from the axis, in pixels.
    double pixel_; ///< In scene units, at a depth of 1.
    double scale_; ///< The most that the body is magnified by.
    double nearest_;
    double pixelError_;
    bool perspective_;
    std::array<Vec4, 5> planes_{};
};

} // namespace lucida
