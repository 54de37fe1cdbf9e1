// How far a spline strays from the chords between points on it, and so how densely it has to be
// evaluated. Over a cell of sides h and k, two triangles are off by at most
// (A h² + 2 C h k + B k²) / 8, where A, B and C bound the second derivatives by u, by v, and by
// both (D. Filip, R. Magedson and R. Markot, 1986). Those bounds are sampled, stretch by stretch.
#pragma once

#include "core/spline/spline_surface.h"

namespace lucida {

/// The bounds along one parameter, whatever the other is.
class Bending {
public:
    Bending() = default;
    /// With all bounds at zero.
    explicit Bending(const Spans& spans);
    explicit Bending(const SplineCurve& curve);

    /// The parameters in a span at which derivatives are to be sampled, with both of its ends.
    static std::vector<double> samplesOf(const Spans& spans, std::size_t span);
    /// Takes in the lengths of the derivatives A and C at one of those.
    void record(std::size_t span, double parameter, double bend, double twist);
    /// The same for a jump of the first derivative where a span starts.
    void recordKink(std::size_t span, double jump, bool creases);

    /// Of a chord over `part`, with `twistShare` times C added to A.
    double errorOver(Range part, double twistShare = 0) const;
    double twistOver(Range part) const;
    /// Appends parameters after the start of `part`, up to its end, between which that error is
    /// within `allowed` and no step is longer than `longest`. Every crease is among them.
    void divide(Range part, double allowed, double twistShare, double longest,
                std::vector<double>& into) const;
    /// Whether the normal jumps there, so that each side needs vertices of its own.
    bool creasesAt(double parameter) const;

private:
    struct Stretch {
        double start = 0;
        double bend = 0;
        double twist = 0;
        double kink = 0;
        bool creases = false;
    };

    /// The first stretch that `part` overlaps, and the one after the last.
    std::pair<std::size_t, std::size_t> overlapOf(Range part) const;
    void divideSmooth(Range part, double allowed, double twistShare, double longest,
                      std::vector<double>& into) const;

    std::vector<Stretch> stretches_; ///< The last only marks the end.
    std::size_t perSpan_ = 1;
    double caution_ = 1;
};

/// How a surface's error is shared out between its two directions.
struct ErrorShares {
    Vec2 allowed;
    Vec2 twistShares;
};

struct Flatness {
    Flatness() = default;
    /// Unless it is `trimmed`, it does not matter where in its plane a triangle has its parameters.
    Flatness(const SplineSurface& surface, bool trimmed);

    /// The shares that take the fewest cells over `part`.
    ErrorShares share(const Domain& part, double allowed) const;

    std::array<Bending, 2> bending;
    Vec2 speeds{0}; ///< The greatest length of each first derivative.
    /// A cone about all normals: its axis, and the sine of its half angle, or 1 past 90 degrees.
    Vec3 axis{0, 0, 1};
    double spread = 1;
};

} // namespace lucida
