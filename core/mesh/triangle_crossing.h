// Where a line passes through a triangle.
#pragma once

#include "core/base/math.h"

#include <cmath>
#include <optional>

namespace lucida {

struct TriangleCrossing {
    double t = 0;    ///< Along the ray, and negative behind its origin.
    Vec3 weights{0}; ///< Of the corners.
};

/// The corners are the columns. A weight may be as much as `slack` below zero.
inline std::optional<TriangleCrossing> crossTriangle(const Ray& ray, const Mat3& corners,
                                                     double slack = 0) {
    const Vec3 solved =
        glm::inverse(Mat3(corners[1] - corners[0], corners[2] - corners[0], -ray.direction)) *
        (ray.origin - corners[0]);
    const Vec3 weights(1 - solved.x - solved.y, solved.x, solved.y);
    if (!glm::all(glm::greaterThanEqual(weights, Vec3(-slack))) || !std::isfinite(solved.z))
        return std::nullopt;
    return TriangleCrossing{solved.z, weights};
}

} // namespace lucida
