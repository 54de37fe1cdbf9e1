// Polynomials in the Bernstein basis, over 0 to 1. A pole is a control point times its weight,
// followed by that weight, so rational forms are polynomial ones in four dimensions.
#pragma once

#include "core/base/math.h"

#include <span>
#include <vector>

namespace lucida {

inline constexpr int maxDegree = 31;

using Poles = std::vector<Vec4>;

inline Vec4 poleOf(const Vec3& point, double weight = 1) {
    return {point * weight, weight};
}
inline Vec3 pointOf(const Vec4& pole) {
    return Vec3(pole) / pole.w;
}

double binomial(int n, int k);

/// The basis functions of one degree at one parameter.
struct Bernstein {
    /// `derivatives` of them are worked out too: 0, 1 or 2.
    Bernstein(int degree, double t, int derivatives = 0);

    /// By derivative, and then by function.
    std::array<std::array<double, maxDegree + 1>, 3> values;
};

Vec4 evaluateBezier(std::span<const Vec4> poles, double t);
/// The poles of a stretch of a curve. It runs backwards if `to` is the lower.
Poles bezierSegment(std::span<const Vec4> poles, double from, double to);

/// Where a polynomial changes its sign between 0 and 1, in rising order.
std::vector<double> signChanges(const std::vector<double>& coefficients);
/// Where one coordinate of a rational curve has an extreme, in rising order.
std::vector<double> extremesOf(std::span<const Vec4> poles, int axis);
/// Where a rational curve crosses the plane on which `dot(plane, (point, 1))` is zero.
std::vector<double> crossingsOf(std::span<const Vec4> poles, const Vec4& plane);

} // namespace lucida
