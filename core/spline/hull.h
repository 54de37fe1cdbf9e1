// A cheap and fairly tight bound on a piece of a curve or a surface.
#pragma once

#include "core/spline/flatness.h"

namespace lucida {

/// All points centre + a arms[0] + b arms[1] + c arms[2], for factors from -1 to 1, and those
/// within `slack` of them. That holds a box, a chord, or a bilinear patch with its twist.
struct Hull {
    Vec3 centre{0};
    Mat3 arms{0};
    double slack = 0;

    static Hull of(const Box& box) { return {box.centre(), scaling((box.high - box.low) / 2.0)}; }

    /// How far it reaches either way from its centre, in multiples of the length of `direction`.
    double reachAlong(const Vec3& direction) const {
        const Vec3 parts = glm::abs(direction * arms);
        return parts.x + parts.y + parts.z + slack * glm::length(direction);
    }
    /// Of `dot(plane, (point, 1))`.
    Range heightsOver(const Vec4& plane) const {
        const double middle = glm::dot(plane, Vec4(centre, 1));
        const double reach = reachAlong(Vec3(plane));
        return {middle - reach, middle + reach};
    }
};

/// A rectangle of a surface's domain, as a search that halves it sees it.
struct SurfaceCell {
    SurfaceCell(const SplineSurface& surface, const Flatness& flatness, const Domain& domain);

    /// How far it may be from the two triangles between its corners.
    double error() const { return hull.slack + glm::length(hull.arms[2]); }
    /// The direction in which halving it would flatten it the most.
    int roughestAxis() const;
    std::array<Domain, 2> halves(int axis) const {
        return domain.split(axis, domain[axis].at(0.5));
    }

    Domain domain;
    std::array<Vec3, 4> corners; ///< With u running fastest.
    Vec2 sags;                   ///< Of its chords, along u and along v.
    Hull hull;                   ///< Its arms are along u, along v, and the twist.
};

} // namespace lucida
