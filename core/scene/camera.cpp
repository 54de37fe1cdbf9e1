#include "core/scene/camera.h"

#include "core/base/error.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

double tanHalf(double degrees) {
    return std::tan(glm::radians(degrees) / 2);
}

} // namespace

Mat3 Camera::axes() const {
    const Vec3 back = glm::normalize(eye - target);
    Vec3 right = glm::cross(glm::normalize(up), back);
    if (glm::length(right) < 1e-9) // Looking along the up axis, any other will serve.
        right = glm::cross(std::abs(back.y) < 0.9 ? Vec3(0, 1, 0) : Vec3(0, 0, 1), back);
    right = glm::normalize(right);
    return {right, glm::cross(back, right), back};
}

double Camera::heightAtTarget() const {
    return parallelHeight.value_or(2 * distance() * tanHalf(fovDegrees));
}

Ray Camera::rayThrough(const Vec2& place) const {
    const Vec3 aside = axes() * Vec3((place + shift) * heightAtTarget(), 0);
    const Vec3 from = parallelHeight ? eye + aside : eye;
    return {from, glm::normalize(target + aside - from)};
}

std::optional<Vec2> Camera::project(const Vec3& point) const {
    const Vec3 seen = (point - eye) * axes();
    if (!parallelHeight && seen.z >= 0)
        return std::nullopt;
    return Vec2(seen) / heightAtTarget() * (parallelHeight ? 1 : distance() / -seen.z) - shift;
}

void Camera::check() const {
    if (!std::isnormal(distance()))
        throw Error("the camera's eye and target must be different points");
    if (!std::isnormal(glm::length(up)))
        throw Error("the camera's up direction must not be zero");
    if (!fovRange.contains(fovDegrees))
        throw Error("the field of view must be from 0.01 to 170 degrees");
    if (parallelHeight && *parallelHeight <= 0)
        throw Error("the height of a parallel view must be above zero");
}

void Camera::orbit(double around, double over) {
    orbit(around, over, Vec3(target));
}

void Camera::orbit(double around, double over, const Vec3& pivot) {
    const Vec3 pole = glm::normalize(up);
    const Mat3 frame = axes();
    // Stopping just short of the poles keeps the picture from flipping over.
    constexpr Range polarRange{0.001, 179.999};
    const double polar = glm::degrees(std::acos(std::clamp(glm::dot(frame[2], pole), -1.0, 1.0)));
    const double tilt = over == 0 ? 0 : polarRange.clamp(polar - over) - polar;
    const Mat3 turn = rotation(pole, around) * rotation(frame[0], tilt);
    eye = pivot + turn * (eye - pivot);
    target = pivot + turn * (target - pivot);
}

void Camera::pan(const Vec2& way) {
    const Vec3 offset = axes() * Vec3(way * heightAtTarget(), 0);
    eye += offset;
    target += offset;
}

void Camera::zoom(double factor, const Vec2& anchor) {
    // Any nearer, and doubles could no longer tell the eye from the target.
    const Range heights{std::max(1e-9 * glm::length(target), 1e-20), 1e20};
    factor = heightAtTarget() / heights.clamp(heightAtTarget() / factor);
    pan(anchor * (1 - 1 / factor));
    if (parallelHeight)
        *parallelHeight /= factor;
    else
        eye = target + (eye - target) / factor;
}

void Camera::lookFrom(const Vec3& direction, const Vec3& newUp) {
    eye = target + glm::normalize(direction) * distance();
    up = newUp;
}

void Camera::setParallel(bool parallel) {
    const double height = heightAtTarget();
    if (!parallel)
        eye = target + axes()[2] * (height / 2 / tanHalf(fovDegrees));
    parallelHeight = parallel ? std::optional(height) : std::nullopt;
}

void Camera::frame(const Box& box, double aspect) {
    if (box.empty())
        return;
    constexpr double margin = 1.04;
    const Mat3 frame = axes();
    const double slope = tanHalf(fovDegrees);
    double halfHeight = box.diagonal() > 0 ? 0 : 1;
    double range = halfHeight / slope;
    for (const Vec3& corner : box.corners()) {
        const Vec3 seen = (corner - box.centre()) * frame;
        const double reach = margin * std::max(std::abs(seen.x) / aspect, std::abs(seen.y));
        halfHeight = std::max(halfHeight, reach);
        range = std::max(range, seen.z + reach / slope);
    }
    // Far enough that no later orbit puts the eye inside.
    range = std::max(range, 0.55 * box.diagonal());
    target = box.centre();
    eye = target + frame[2] * range;
    if (parallelHeight)
        parallelHeight = 2 * std::max(halfHeight, box.diagonal() / 1000);
}

Mat3 uprightAxes(const Vec3& up) {
    const Vec3 back = nearestAxis(up) == 1 ? Vec3(0, 0, -1) : Vec3(0, 1, 0);
    return {glm::cross(back, up), back, up};
}

Camera defaultCamera(const Box& box, double aspect, const Vec3& up) {
    Camera camera{.up = up};
    if (std::abs(glm::normalize(up).y) > 0.7)
        camera.eye = {0, 0, 1};
    camera.orbit(32, 14);
    // A single slice would be seen almost edge on.
    if (!box.empty() &&
        glm::dot(box.high - box.low, glm::abs(glm::normalize(up))) < box.diagonal() / 50)
        camera.orbit(-32, 60);
    camera.frame(box, aspect);
    return camera;
}

} // namespace lucida
