// A chain of rational Bézier curves. Lines, conics and NURBS all take this form exactly, each with
// its own parameter. A curve in the domain of a surface has a z of zero.
#pragma once

#include "core/spline/spans.h"

#include <optional>

namespace lucida {

/// A point with its first and second derivatives.
struct CurveJet {
    Vec3 point;
    Vec3 first;
    Vec3 second;

    /// Nothing where the curve is straight.
    std::optional<Vec3> centreOfCurvature() const;
};

struct SplineCurve {
    Spans spans{};
    Poles poles{}; ///< Each span has all of its own.

    static SplineCurve line(const Vec3& from, const Vec3& to, Range parameters = {0, 1});
    /// The points centre + x cos(a) + y sin(a), for angles a in radians.
    static SplineCurve arc(const Vec3& centre, const Vec3& x, const Vec3& y, Range angles);
    /// Throws an Error if the basis does not suit the poles.
    static SplineCurve nurbs(const KnotVector& basis, const Poles& poles, Range window);

    std::span<const Vec4> polesOf(std::size_t span) const {
        return std::span(poles).subspan(span * spans.order(), spans.order());
    }
    Range range() const { return spans.range(); }
    Vec3 pointAt(double parameter) const;
    CurveJet jetAt(const Spans::Local& local) const;
    CurveJet jetAt(double parameter) const { return jetAt(spans.locate(parameter)); }

    /// No larger than the curve needs.
    Box bounds() const;
    double length() const;
    /// The parameter of the point that is nearest to `point`.
    double nearestTo(const Vec3& point) const;
    SplineCurve transformed(const Mat4& matrix) const;
};

} // namespace lucida
