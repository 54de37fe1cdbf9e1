#include "core/spline/bezier.h"

#include <algorithm>

namespace lucida {
namespace {

/// De Casteljau's scheme. `upper` becomes the part from `t` on, and the part before it is returned.
template <class T>
std::vector<T> splitAt(std::vector<T>& upper, double t) {
    std::vector<T> lower(upper.size());
    for (std::size_t level = 0; level < upper.size(); ++level) {
        lower[level] = upper[0];
        for (std::size_t i = 0; i + level + 1 < upper.size(); ++i)
            upper[i] = (1 - t) * upper[i] + t * upper[i + 1];
    }
    return lower;
}

/// Halves the interval for as long as the coefficients differ in sign.
void isolateSignChanges(std::vector<double> coefficients, Range within,
                        std::vector<double>& found) {
    const auto [least, greatest] = std::ranges::minmax(coefficients);
    if (!(least < 0 && greatest >= 0))
        return;
    const double first = coefficients.front();
    const double last = coefficients.back();
    if (coefficients.size() == 2 || within.width() < 1e-8) {
        if ((first < 0) != (last < 0))
            found.push_back(within.at(first / (first - last)));
        return;
    }
    isolateSignChanges(splitAt(coefficients, 0.5), {within.low, within.at(0.5)}, found);
    isolateSignChanges(std::move(coefficients), {within.at(0.5), within.high}, found);
}

} // namespace

double binomial(int n, int k) {
    double value = 1;
    for (int i = 1; i <= k; ++i)
        value = value * (n - i + 1) / i;
    return value;
}

Bernstein::Bernstein(int degree, double t, int derivatives) {
    // Each derivative starts from the functions of a lower degree, and is raised by differences.
    auto& plain = values[0];
    plain[0] = 1;
    for (int order = 1; order <= derivatives; ++order)
        std::fill_n(values[order].begin(), degree + 1, 0.0);
    for (int n = 1; n <= degree; ++n) {
        if (const int order = degree - n + 1; order <= derivatives)
            std::copy_n(plain.begin(), n, values[order].begin());
        plain[n] = t * plain[n - 1];
        for (int i = n - 1; i > 0; --i)
            plain[i] = (1 - t) * plain[i] + t * plain[i - 1];
        plain[0] *= 1 - t;
    }
    for (int order = 1; order <= std::min(derivatives, degree); ++order)
        for (int n = degree - order + 1; n <= degree; ++n)
            for (int i = n; i >= 0; --i)
                values[order][i] = n * ((i > 0 ? values[order][i - 1] : 0) - values[order][i]);
}

Vec4 evaluateBezier(std::span<const Vec4> poles, double t) {
    const Bernstein basis(int(poles.size()) - 1, t);
    Vec4 sum(0);
    for (std::size_t i = 0; i < poles.size(); ++i)
        sum += basis.values[0][i] * poles[i];
    return sum;
}

Poles bezierSegment(std::span<const Vec4> poles, double from, double to) {
    const auto [low, high] = std::minmax(from, to);
    Poles segment(poles.begin(), poles.end());
    if (high != 1)
        segment = splitAt(segment, high);
    if (low != 0 && high != 0)
        splitAt(segment, low / high);
    if (to < from)
        std::ranges::reverse(segment);
    return segment;
}

std::vector<double> signChanges(const std::vector<double>& coefficients) {
    std::vector<double> found;
    isolateSignChanges(coefficients, {0, 1}, found);
    return found;
}

std::vector<double> extremesOf(std::span<const Vec4> poles, int axis) {
    // The numerator of the derivative of x / w is a sum over pairs of poles (M. Floater, 1992).
    const int n = int(poles.size()) - 1;
    if (n < 2)
        return {};
    std::vector<double> numerator(2 * n - 1);
    for (int i = 0; i < n; ++i)
        for (int j = i + 1; j <= n; ++j) {
            const double from = poles[i][axis] / poles[i].w;
            const double rise = poles[j][axis] / poles[j].w - from;
            // Rounding alone would otherwise give a level line extremes all along it.
            if (std::abs(rise) > 1e-14 * std::abs(from))
                numerator[i + j - 1] += (j - i) * binomial(n, i) * binomial(n, j) /
                                        binomial(2 * n - 2, i + j - 1) * poles[i].w * poles[j].w *
                                        rise;
        }
    return signChanges(numerator);
}

std::vector<double> crossingsOf(std::span<const Vec4> poles, const Vec4& plane) {
    std::vector<double> heights;
    for (const Vec4& pole : poles)
        heights.push_back(glm::dot(plane, pole));
    return signChanges(heights);
}

} // namespace lucida
