// How the parameter of a curve, or one of a surface's, is divided among Bézier pieces.
#pragma once

#include "core/spline/bezier.h"

namespace lucida {

struct Spans {
    int degree = 1;
    std::vector<double> breaks{}; ///< Rising, and one more than there are spans.
    /// Each span is a conic arc whose parameter is its angle. A rational quadratic has the shape of
    /// the arc and not its pace, so the angle is mapped, and trim curves in angles stay true.
    bool angular = false;

    struct Local {
        std::size_t span;
        double t;     ///< The Bézier parameter.
        double rate;  ///< Its first derivative by the parameter,
        double surge; ///< and its second.
    };

    std::size_t count() const { return breaks.size() - 1; }
    std::size_t order() const { return std::size_t(degree) + 1; }
    Range range() const { return {breaks.front(), breaks.back()}; }
    Range rangeOf(std::size_t span) const { return {breaks[span], breaks[span + 1]}; }

    /// A break belongs to the span above it. Beyond the ends, the outer spans go on.
    std::size_t spanAt(double parameter) const;
    Local locate(double parameter) const { return locate(parameter, spanAt(parameter)); }
    Local locate(double parameter, std::size_t span) const;
};

/// The basis of a B-spline.
struct KnotVector {
    int degree = 1;
    std::vector<double> knots{}; ///< Each as often as its multiplicity.
    bool periodic = false;       ///< The spline repeats beyond its ends.

    std::size_t poleCount() const { return knots.size() - std::size_t(degree) - 1; }
    Range range() const { return {knots[degree], knots[poleCount()]}; }
    /// The factors of the poles, from `knot - degree` on, in the blossom of the span that starts at
    /// `knot`.
    std::array<double, maxDegree + 1> blossom(std::size_t knot,
                                              std::span<const double> arguments) const;
};

/// Bézier extraction: the linear map from the poles of a B-spline to those of its spans.
class Extraction {
public:
    static constexpr std::size_t maxSpans = 1'000'000;

    /// Over `window` only. Throws an Error if the basis or the window makes no sense.
    Extraction(const KnotVector& basis, Range window);

    const Spans& spans() const { return spans_; }
    std::size_t poleCount() const { return poleCount_; }
    /// The poles of the B-spline that a span depends on start here.
    std::size_t firstPole(std::size_t span) const { return firstPoles_[span]; }
    /// The factors of those in one of the span's Bézier poles.
    std::span<const double> factorsOf(std::size_t span, std::size_t pole) const {
        return std::span(matrices_).subspan((span * spans_.order() + pole) * spans_.order(),
                                            spans_.order());
    }
    /// `poles` is an array with this direction's index advancing every `stride` entries.
    Poles apply(const Poles& poles, std::size_t stride = 1) const;

private:
    void addSpan(const KnotVector& basis, std::size_t knot, Range part);

    Spans spans_;
    std::size_t poleCount_;
    std::vector<std::size_t> firstPoles_;
    std::vector<double> matrices_; ///< For each span, a row for each of its Bézier poles.
};

} // namespace lucida
