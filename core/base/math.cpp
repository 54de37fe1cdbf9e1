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

} // namespace lucida
