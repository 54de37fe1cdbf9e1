#include "render/volume/ray_bundle.h"

#include <algorithm>

namespace lucida {

RayBundle::RayBundle(const Camera& camera, const Int2& size, const Mat4& indexToWorld,
                     const Box& box, double step) {
    const Mat3 axes = camera.axes();
    const Mat3 viewToIndex = glm::inverse(Mat3(indexToWorld)) * axes;
    const Vec3 eye = glm::inverse(Mat3(indexToWorld)) * (camera.eye - Vec3(indexToWorld[3]));

    Range depths{infinity, -infinity};
    for (const Vec3& corner : box.corners()) {
        const double depth = glm::dot(camera.eye - transformPoint(indexToWorld, corner), axes[2]);
        depths = depths.united({depth, depth});
    }
    start = std::max(depths.low - step, 0.0);
    furthest = (depths.high - start) / step;

    // From a pixel to its place on the plane through the target.
    const double pixel = camera.heightAtTarget() / size.y;
    const Mat3 toPlane(Vec3(pixel, 0, 0), Vec3(0, pixel, 0),
                       Vec3((camera.shift * double(size.y) - Vec2(size) / 2.0) * pixel, 0));
    const auto constant = [](const Vec3& vector) { return Mat3(Vec3(0), Vec3(0), vector); };
    const bool parallel = camera.parallelHeight.has_value();
    view = constant({0, 0, -1}) + (parallel ? Mat3(0) : toPlane / camera.distance());
    origin = constant(eye) + viewToIndex * (view * start + (parallel ? toPlane : Mat3(0)));
    direction = viewToIndex * view * step;
}

} // namespace lucida
