// A grid of rational Bézier patches. Planes, quadrics, tori, sweeps and NURBS all take this form
// exactly, each with its own parameters u and v.
#pragma once

#include "core/spline/spline_curve.h"

namespace lucida {

/// A point with its partial derivatives.
struct SurfaceJet {
    Vec3 point;
    Vec3 du;
    Vec3 dv;
    Vec3 duu;
    Vec3 duv;
    Vec3 dvv;

    Vec3 normal() const { return glm::normalize(glm::cross(du, dv)); }
    /// Gaussian and mean. The mean is positive where the surface bulges towards its normal.
    Vec2 curvatures() const;
};

/// From the Gaussian and the mean: the principal curvature that is the farther from zero.
double sharpestOf(const Vec2& curvatures);

/// A rectangle of parameters.
struct Domain {
    std::array<Range, 2> sides{};

    Range& operator[](int axis) { return sides[std::size_t(axis)]; }
    const Range& operator[](int axis) const { return sides[std::size_t(axis)]; }
    Vec2 low() const { return {sides[0].low, sides[1].low}; }
    Vec2 high() const { return {sides[0].high, sides[1].high}; }
    Vec2 size() const { return high() - low(); }
    Vec2 at(const Vec2& fractions) const { return low() + fractions * size(); }
    Vec2 fractionsOf(const Vec2& place) const { return (place - low()) / size(); }
    std::array<Domain, 2> split(int axis, double where) const;
};

struct SplineSurface {
    std::array<Spans, 2> spans{};
    Poles poles{}; ///< With u running fastest. Each patch has all of its own.

    /// u runs along the curve, and the point at v is moved by v times `direction`.
    static SplineSurface extruded(const SplineCurve& curve, const Vec3& direction, Range v);
    /// u is the right-handed angle about the axis, in radians, and v runs along the curve.
    static SplineSurface revolved(const SplineCurve& curve, const Ray& axis, Range angles);
    /// Throws an Error if the bases do not suit the poles.
    static SplineSurface nurbs(const std::array<KnotVector, 2>& bases, const Poles& poles,
                               const Domain& window);

    Domain domain() const { return {{spans[0].range(), spans[1].range()}}; }
    std::size_t patchCount() const {
        return poles.empty() ? 0 : spans[0].count() * spans[1].count();
    }
    /// Row `row` of the poles of a patch.
    std::span<const Vec4> rowOf(std::size_t spanU, std::size_t spanV, std::size_t row) const;

    Vec3 pointAt(const Vec2& place) const;
    SurfaceJet jetAt(const Spans::Local& u, const Spans::Local& v) const;
    SurfaceJet jetAt(const Vec2& place) const {
        return jetAt(spans[0].locate(place.x), spans[1].locate(place.y));
    }
    /// Where a side has shrunk to a point, as at a pole, this is taken a little way in from it.
    SurfaceJet regularJetAt(const Vec2& place) const;

    /// Point inversion: the parameters of the nearest point, by Newton's method from `start`.
    Vec2 nearestTo(const Vec3& point, Vec2 start) const;
    /// The same for where a ray meets it. The third number is the ray's parameter.
    Vec3 crossingOf(const Ray& ray, Vec2 start) const;
};

} // namespace lucida
