#include "core/base/math.h"

#include <glm/ext/matrix_transform.hpp>

#include <cmath>

namespace lucida {

Range Range::nonEmpty() const {
    if (width() > 0)
        return *this;
    const double margin = low == 0 ? 1 : std::abs(low) / 2;
    return {low - margin, low + margin};
}

std::array<Vec3, 8> Box::corners() const {
    std::array<Vec3, 8> result{};
    for (unsigned i = 0; i < result.size(); ++i)
        result[i] = {(i & 1U) ? high.x : low.x, (i & 2U) ? high.y : low.y,
                     (i & 4U) ? high.z : low.z};
    return result;
}

void Box::extend(const Vec3& point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
}

void Box::extend(const Box& other) {
    low = glm::min(low, other.low);
    high = glm::max(high, other.high);
}

Box Box::transformed(const Mat4& matrix) const {
    Box result;
    if (!empty())
        for (const Vec3& corner : corners())
            result.extend(transformPoint(matrix, corner));
    return result;
}

Mat4 affine(const Mat3& axes, const Vec3& origin) {
    Mat4 result(axes);
    result[3] = Vec4(origin, 1);
    return result;
}

Mat3 scaling(const Vec3& factors) {
    return {factors.x, 0, 0, 0, factors.y, 0, 0, 0, factors.z};
}

Mat3 rotation(const Vec3& axis, double degrees) {
    return Mat3(glm::rotate(Mat4(1), glm::radians(degrees), axis));
}

double roundNumber(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(value)));
    const double leading = value / decade;
    return decade * (leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10);
}

Range Ray::within(Range span, const Vec4& plane) const {
    const double height = glm::dot(plane, Vec4(origin, 1));
    const double rate = glm::dot(Vec3(plane), direction);
    if (rate > 0)
        span.low = std::max(span.low, -height / rate);
    else if (rate < 0)
        span.high = std::min(span.high, -height / rate);
    else if (height < 0)
        span.high = -infinity;
    return span;
}

double Ray::nearestTo(const Ray& other) const {
    const Vec3 across = glm::cross(other.direction, glm::cross(direction, other.direction));
    const double t = glm::dot(other.origin - origin, across) / glm::dot(direction, across);
    return std::isfinite(t) ? t : 0;
}

Range Ray::within(Range span, const Box& box) const {
    for (int axis = 0; axis < 3; ++axis) {
        span = within(span, Vec4(Mat3(1)[axis], -box.low[axis]));
        span = within(span, Vec4(-Mat3(1)[axis], box.high[axis]));
    }
    return span;
}

int nearestAxis(const Vec3& direction) {
    const Vec3 size = glm::abs(direction);
    return size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
}

Mat3 axesAround(const Vec3& direction) {
    const Vec3 third = glm::normalize(direction);
    const Vec3 first = glm::normalize(glm::cross(Mat3(1)[(nearestAxis(third) + 2) % 3], third));
    return {first, glm::cross(third, first), third};
}

Mat4 about(const Vec3& pivot, const Mat3& axes) {
    return affine(axes, pivot - axes * pivot);
}

} // namespace lucida
