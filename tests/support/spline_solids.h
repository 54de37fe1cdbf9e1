// Spline solids around the unit ball that carry x² + y² + z² exactly, with their shapes as
// formulas.
#pragma once

#include "core/iga/spline_model.h"
#include "samples/spline_shapes.h"

namespace lucida::test {

struct KnownSolid {
    const char* name;
    std::vector<SplineNet> geometry;
    std::vector<SplineNet> field;
    /// How far a point is inside, or less than zero.
    std::function<double(const Vec3&)> depthOf;

    std::shared_ptr<SplineModel> model() const {
        return std::make_shared<SplineModel>(geometry,
                                             std::vector<SolutionNets>{{"square", {field}}});
    }
};

inline double squareOf(const Vec3& point) {
    return glm::dot(point, point);
}

/// From -1 to 1. Its parameter lines are curved, and its field has knots of its own.
inline KnownSolid warpedCube() {
    const std::vector geometry{interpolated(std::vector(3, evenKnots(2)), 3, [](const Vec3& place) {
        const Vec3 p = 2.0 * place - 1.0;
        return p + 0.2 * (1.0 - p * p) * Vec3(p.y, 0, 0);
    })};
    return {"cube", geometry,
            scalarsOn(geometry, {evenKnots(4, 2), evenKnots(2, 3), evenKnots(2, 2)}, squareOf),
            [](const Vec3& p) {
                return 1 - std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)});
            }};
}

/// Four rational patches about z, from -1 to 1, of which two are mirrored. With no bore their inner
/// sides have collapsed.
inline KnownSolid tube(double bore, int spans = 1) {
    std::vector<SplineNet> geometry;
    for (int i = 0; i < 4; ++i)
        geometry.push_back(
            quarterTurn(rectangle({bore, 1}, i % 2 ? Range{1, -1} : Range{-1, 1}), 90 * i));
    return {bore > 0 ? "tube" : "cylinder", geometry,
            scalarsOn(geometry, std::vector(3, evenKnots(2, spans)), squareOf), [=](const Vec3& p) {
                const double radius = glm::length(Vec2(p));
                return std::min({1 - radius, bore > 0 ? radius - bore : 1, 1 - std::abs(p.z)});
            }};
}

} // namespace lucida::test
