#include "core/spline/spans.h"

#include "core/base/error.h"

#include <algorithm>

namespace lucida {

std::size_t Spans::spanAt(double parameter) const {
    return std::size_t(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, parameter) -
                       breaks.begin() - 1);
}

Spans::Local Spans::locate(double parameter, std::size_t span) const {
    const Range part = rangeOf(span);
    if (!angular)
        return {span, part.fractionOf(parameter), 1 / part.width(), 0};
    // On an arc of width w, tan(a / 2) = (2t - 1) tan(w / 4) at the angle a from its middle.
    const double slope = std::tan((parameter - part.at(0.5)) / 2);
    const double end = std::tan(part.width() / 4);
    const double rate = (1 + slope * slope) / (4 * end);
    return {span, 0.5 + 0.5 * slope / end, rate, slope * rate};
}

std::array<double, maxDegree + 1> KnotVector::blossom(std::size_t knot,
                                                      std::span<const double> arguments) const {
    std::array<double, maxDegree + 1> row{1};
    for (std::size_t n = 1; n <= arguments.size(); ++n) {
        double carried = 0;
        for (std::size_t i = 0; i < n; ++i) {
            const double share =
                Range{knots[knot + i + 1 - n], knots[knot + i + 1]}.fractionOf(arguments[n - 1]);
            const double value = row[i];
            row[i] = carried + (1 - share) * value;
            carried = share * value;
        }
        row[n] = carried;
    }
    return row;
}

Extraction::Extraction(const KnotVector& basis, Range window)
    : spans_{basis.degree, {window.low}}, poleCount_(basis.poleCount()) {
    if (basis.degree < 1 || basis.degree > maxDegree)
        throw Error("a spline's degree must be from 1 to " + std::to_string(maxDegree));
    if (basis.knots.size() < 2 * spans_.order() || !std::ranges::is_sorted(basis.knots) ||
        !std::isnormal(basis.range().width()) || !(window.width() > 0))
        throw Error("a spline's knots are too few or out of order");
    const Range whole = basis.range();
    const double first = basis.periodic ? std::floor(whole.fractionOf(window.low)) : 0;
    const double turns = basis.periodic ? std::ceil(whole.fractionOf(window.high)) - first : 1;
    if (!(turns * double(poleCount_) <= maxSpans))
        throw Error("a spline has more than " + std::to_string(maxSpans) + " spans");

    // A sliver of a span at either end of the window is left to its neighbour.
    const double sliver = 1e-9 * window.width();
    for (int turn = 0; turn < turns; ++turn)
        for (auto knot = std::size_t(basis.degree); knot < poleCount_; ++knot) {
            const double shift = (first + turn) * whole.width();
            const bool last = turn + 1 >= turns && basis.knots[knot + 1] == whole.high;
            const double from = spans_.breaks.back();
            double to = basis.knots[knot + 1] + shift;
            to = last || to > window.high - sliver ? window.high : to;
            if (basis.knots[knot] == basis.knots[knot + 1] || to - from <= sliver)
                continue;
            addSpan(basis, knot, {from - shift, to - shift});
            spans_.breaks.push_back(to);
        }
}

void Extraction::addSpan(const KnotVector& basis, std::size_t knot, Range part) {
    // Pole k is the blossom with k of its arguments at the upper end, and the rest at the lower.
    firstPoles_.push_back(knot - basis.degree);
    std::vector<double> arguments(basis.degree, part.low);
    for (int k = 0; k <= basis.degree; ++k) {
        std::fill_n(arguments.begin(), k, part.high);
        const auto row = basis.blossom(knot, arguments);
        matrices_.insert(matrices_.end(), row.begin(), row.begin() + basis.degree + 1);
    }
}

Poles Extraction::apply(const Poles& poles, std::size_t stride) const {
    const std::size_t order = spans_.order();
    const std::size_t made = spans_.count() * order;
    const std::size_t blocks = poles.size() / (stride * poleCount_);
    Poles result(blocks * made * stride, Vec4(0));
    for (std::size_t block = 0; block < blocks; ++block)
        for (std::size_t row = 0; row < made; ++row)
            for (std::size_t i = 0; i < order; ++i) {
                const std::size_t from =
                    (block * poleCount_ + firstPoles_[row / order] + i) * stride;
                for (std::size_t j = 0; j < stride; ++j)
                    result[(block * made + row) * stride + j] +=
                        matrices_[row * order + i] * poles[from + j];
            }
    return result;
}

} // namespace lucida
