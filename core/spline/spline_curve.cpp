#include "core/spline/spline_curve.h"

#include "core/base/error.h"
#include "core/spline/quadrature.h"

#include <numbers>

namespace lucida {

std::optional<Vec3> CurveJet::centreOfCurvature() const {
    const double square = glm::dot(first, first);
    const Vec3 across = second - first * (glm::dot(second, first) / square);
    if (!(glm::length(across) > 1e-9 * (glm::length(second) + glm::length(first))))
        return std::nullopt;
    return point + across * (square / glm::dot(across, across));
}

SplineCurve SplineCurve::line(const Vec3& from, const Vec3& to, Range parameters) {
    return {{1, {parameters.low, parameters.high}}, {poleOf(from), poleOf(to)}};
}

SplineCurve SplineCurve::arc(const Vec3& centre, const Vec3& x, const Vec3& y, Range angles) {
    if (!(angles.width() > 0 && angles.width() < 1000))
        throw Error("an arc has no angle, or winds without end");
    const int count = std::max(1, int(std::ceil(angles.width() / (std::numbers::pi / 2) - 1e-6)));
    const double weight = std::cos(angles.width() / count / 2);
    SplineCurve curve{{2, {angles.low}, true}};
    for (int i = 0; i < count; ++i) {
        for (const double part : {0.0, 0.5, 1.0}) {
            const double angle = angles.at((i + part) / count);
            const double own = part == 0.5 ? weight : 1;
            curve.poles.emplace_back(centre * own + x * std::cos(angle) + y * std::sin(angle), own);
        }
        curve.spans.breaks.push_back(i + 1 == count ? angles.high : angles.at((i + 1.0) / count));
    }
    return curve;
}

SplineCurve SplineCurve::nurbs(const KnotVector& basis, const Poles& poles, Range window) {
    const Extraction extraction(basis, window);
    if (poles.size() != basis.poleCount())
        throw Error("a spline's knots do not suit its number of control points");
    return {extraction.spans(), extraction.apply(poles)};
}

Vec3 SplineCurve::pointAt(double parameter) const {
    const Spans::Local local = spans.locate(parameter);
    return pointOf(evaluateBezier(polesOf(local.span), local.t));
}

CurveJet SplineCurve::jetAt(const Spans::Local& local) const {
    const Bernstein basis(spans.degree, local.t, 2);
    const std::span<const Vec4> own = polesOf(local.span);
    std::array sums{Vec4(0), Vec4(0), Vec4(0)};
    for (std::size_t order = 0; order < sums.size(); ++order)
        for (std::size_t i = 0; i < own.size(); ++i)
            sums[order] += basis.values[order][i] * own[i];
    const Vec3 point = pointOf(sums[0]);
    const Vec3 first = (Vec3(sums[1]) - point * sums[1].w) / sums[0].w;
    const Vec3 second = (Vec3(sums[2]) - 2 * sums[1].w * first - point * sums[2].w) / sums[0].w;
    return {point, first * local.rate, second * (local.rate * local.rate) + first * local.surge};
}

Box SplineCurve::bounds() const {
    Box box;
    for (std::size_t span = 0; span < spans.count(); ++span) {
        const std::span<const Vec4> own = polesOf(span);
        box.extend(pointOf(own.front()));
        box.extend(pointOf(own.back()));
        for (int axis = 0; axis < 3; ++axis)
            for (const double t : extremesOf(own, axis))
                box.extend(pointOf(evaluateBezier(own, t)));
    }
    return box;
}

double SplineCurve::length() const {
    double sum = 0;
    for (std::size_t span = 0; span < spans.count(); ++span)
        sum +=
            integrate(spans.rangeOf(span), [&](double at) { return glm::length(jetAt(at).first); });
    return sum;
}

double SplineCurve::nearestTo(const Vec3& point) const {
    const auto distanceAt = [&](double at) { return glm::distance(pointAt(at), point); };
    double best = range().low;
    double least = distanceAt(best);
    const int samples = 2 * spans.degree;
    for (std::size_t span = 0; span < spans.count(); ++span)
        for (int i = 0; i < samples; ++i)
            if (const double at = spans.rangeOf(span).at((i + 0.5) / samples),
                distance = distanceAt(at);
                distance < least) {
                least = distance;
                best = at;
            }
    // From just inside both ends too: on a closed curve, either may be on the side that is wanted.
    for (double at : {best, range().low, range().high}) {
        for (int step = 0; step < 16; ++step) {
            const CurveJet jet = jetAt(at);
            const double square = glm::dot(jet.first, jet.first);
            const double slope =
                std::max(square + glm::dot(jet.point - point, jet.second), square / 4);
            at =
                slope > 0 ? range().clamp(at + glm::dot(point - jet.point, jet.first) / slope) : at;
        }
        if (const double distance = distanceAt(at); distance <= least) {
            least = distance;
            best = at;
        }
    }
    return best;
}

SplineCurve SplineCurve::transformed(const Mat4& matrix) const {
    SplineCurve moved = *this;
    for (Vec4& pole : moved.poles)
        pole = matrix * pole;
    return moved;
}

} // namespace lucida
