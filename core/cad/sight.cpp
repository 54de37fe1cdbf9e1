#include "core/cad/sight.h"

#include <algorithm>

namespace lucida {

Sight::Sight(const Camera& camera, const Int2& size, double nearest, const Mat4& toWorld,
             double pixelError)
    : half_(Vec2(size) / 2.0), middle_(camera.shift * double(size.y)), nearest_(nearest),
      pixelError_(pixelError), perspective_(!camera.parallelHeight) {
    const Mat3 toView = glm::transpose(camera.axes());
    const Mat3 axes(toWorld);
    toView_ = affine(toView * axes, toView * (Vec3(toWorld[3]) - camera.eye));
    const Mat3 back = glm::inverse(Mat3(toView_));
    eye_ = perspective_ ? Vec4(back * -Vec3(toView_[3]), 1) : Vec4(back[2], 0);
    pixel_ = camera.heightAtTarget() / size.y / (perspective_ ? camera.distance() : 1);
    scale_ = std::max({glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])});
    placePlanes();
}

Sight Sight::withRoom(double widening) const {
    Sight wider = *this;
    wider.half_ *= widening;
    wider.pixelError_ /= widening;
    wider.nearest_ /= widening;
    wider.placePlanes();
    return wider;
}

void Sight::placePlanes() {
    // A few pixels more, for lines that overhang.
    const Vec2 below = (half_ + 4.0 - middle_) * pixel_;
    const Vec2 above = (half_ + 4.0 + middle_) * pixel_;
    const Vec4 across = perspective_ ? Vec4(0, 0, -1, 0) : Vec4(0, 0, 0, 1);
    planes_ = {across * below.x + Vec4(1, 0, 0, 0), across * above.x - Vec4(1, 0, 0, 0),
               across * below.y + Vec4(0, 1, 0, 0), across * above.y - Vec4(0, 1, 0, 0),
               Vec4(0, 0, -1, -nearest_)};
    for (Vec4& plane : planes_)
        plane = plane * toView_;
}

bool Sight::sees(const Hull& hull) const {
    return std::ranges::all_of(
        planes_, [&](const Vec4& plane) { return hull.heightsOver(plane).high >= 0; });
}

double Sight::pixelAt(double depth) const {
    return pixel_ * (perspective_ ? std::max(depth, nearest_) : 1);
}

double Sight::depthOf(const Hull& hull) const {
    return hull.heightsOver(planes_[4]).low + nearest_;
}

double Sight::allowedIn(const Hull& hull) const {
    return pixelError_ * pixelAt(depthOf(hull)) / scale_;
}

double Sight::allowedIn(const Vec3& centre, double radius) const {
    return pixelError_ * pixelAt(-transformPoint(toView_, centre).z - radius * scale_) / scale_;
}

double Sight::seenLength(const Vec3& point, const Vec3& vector) const {
    const Vec3 toEye = glm::normalize(Vec3(eye_) - point * eye_.w);
    return glm::length(glm::cross(vector, toEye)) / allowedIn(point, 0);
}

Vec3 Sight::excessOf(const Hull& hull) const {
    const double depth = std::max(depthOf(hull), nearest_);
    const double room = pixelAt(depth) * 2 * std::max(half_.x, half_.y);
    const Mat3 seen = Mat3(toView_) * hull.arms;
    const auto excess = [&](const Vec3& arm) {
        return std::max(glm::length(Vec2(arm)) / room, perspective_ ? std::abs(arm.z) / depth : 0);
    };
    // The twist, and the slack by which it may bulge, count as the third.
    return {excess(seen[0]), excess(seen[1]),
            4 * (glm::length(seen[2]) + hull.slack * scale_) /
                (perspective_ ? std::min(room, depth) : room)};
}

} // namespace lucida
