// The vector, matrix and interval types that every layer shares. Scene arithmetic is in doubles.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <glm/vector_relational.hpp>

#include <array>
#include <limits>

namespace lucida {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Vec4 = glm::dvec4;
using Mat3 = glm::dmat3;
using Mat4 = glm::dmat4;
using Int2 = glm::ivec2;
using Int3 = glm::ivec3;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A closed interval.
struct Range {
    double low = 0;
    double high = 0;

    double width() const { return high - low; }
    double at(double fraction) const { return low + fraction * width(); }
    double fractionOf(double value) const { return width() > 0 ? (value - low) / width() : 0; }
    bool contains(double value) const { return value >= low && value <= high; }
    double clamp(double value) const { return glm::clamp(value, low, high); }
    Range united(Range other) const {
        return {glm::min(low, other.low), glm::max(high, other.high)};
    }
    /// This interval, or one around it if it is a single value.
    Range nonEmpty() const;
    bool operator==(const Range&) const = default;
};

/// An axis-aligned box, empty until it is extended.
struct Box {
    Vec3 low{infinity};
    Vec3 high{-infinity};

    bool empty() const { return low.x > high.x; }
    Vec3 centre() const { return (low + high) / 2.0; }
    double diagonal() const { return empty() ? 0 : glm::distance(low, high); }
    std::array<Vec3, 8> corners() const;
    void extend(const Vec3& point);
    void extend(const Box& other);
    Box transformed(const Mat4& matrix) const;
};

inline Vec3 transformPoint(const Mat4& matrix, const Vec3& point) {
    return Vec3(matrix * Vec4(point, 1));
}

/// The points `origin + t * direction`.
struct Ray {
    Vec3 origin{0};
    Vec3 direction{0, 0, 1};

    Vec3 at(double t) const { return origin + t * direction; }
    /// The t at which it meets the plane through `point`.
    double toPlane(const Vec3& point, const Vec3& normal) const {
        return glm::dot(point - origin, normal) / glm::dot(direction, normal);
    }
    /// Keeps each t on its point.
    Ray transformed(const Mat4& matrix) const {
        return {transformPoint(matrix, origin), Mat3(matrix) * direction};
    }
    /// The part of `span` where `dot(plane, (point, 1))` is not negative. Its width is negative if
    /// there is none.
    Range within(Range span, const Vec4& plane) const;
    Range within(Range span, const Box& box) const;
    /// The t at which it comes nearest to the line of `other`, or 0 if they are parallel.
    double nearestTo(const Ray& other) const;
};

/// The affine matrix that applies `axes` and then adds `origin`.
Mat4 affine(const Mat3& axes, const Vec3& origin);

Mat3 scaling(const Vec3& factors);

/// A right-handed rotation about `axis`, which need not have unit length.
Mat3 rotation(const Vec3& axis, double degrees);

/// 0, 1 or 2: whichever of x, y and z lies most nearly along `direction`, either way.
int nearestAxis(const Vec3& direction);
/// Right-handed unit axes, the third of which is along `direction`.
Mat3 axesAround(const Vec3& direction);
/// The affine matrix that applies `axes` and leaves `pivot` where it is.
Mat4 about(const Vec3& pivot, const Mat3& axes);

/// The nearest of 1, 2 or 5 times a power of ten. `value` must be positive.
double roundNumber(double value);

} // namespace lucida
