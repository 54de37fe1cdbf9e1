#include "samples/spline_shapes.h"

#include <algorithm>
#include <numeric>

namespace lucida {
namespace {

std::vector<double> grevillePoints(const KnotVector& basis) {
    std::vector<double> points;
    for (auto knot = basis.knots.begin() + 1; points.size() < basis.poleCount(); ++knot)
        points.push_back(std::accumulate(knot, knot + basis.degree, 0.0) / basis.degree);
    return points;
}

/// Turns values at the Greville points of one direction, every `stride` entries, into control
/// points.
void solveAlong(const KnotVector& basis, std::size_t stride, std::vector<double>& values) {
    const std::size_t count = basis.poleCount();
    std::vector<std::vector<double>> rows;
    for (const double point : grevillePoints(basis)) {
        const std::size_t knot =
            std::min<std::size_t>(
                std::ranges::upper_bound(basis.knots, point) - basis.knots.begin(), count) -
            1;
        const auto factors = basis.blossom(knot, std::vector(basis.degree, point));
        std::copy_n(factors.begin(), basis.degree + 1,
                    &rows.emplace_back(count)[knot - basis.degree]);
    }
    // The matrix is totally positive, and so needs no pivoting.
    for (std::size_t pivot = 0; pivot < count; ++pivot)
        for (std::size_t row = 0; row < count; ++row) {
            const double factor = (rows[row][pivot] - (row == pivot ? 1 : 0)) / rows[pivot][pivot];
            for (std::size_t column = 0; column < count; ++column)
                rows[row][column] -= factor * rows[pivot][column];
            for (std::size_t line = 0; line < values.size() / count && factor != 0; ++line) {
                double* const first = &values[line / stride * stride * count + line % stride];
                first[row * stride] -= factor * first[pivot * stride];
            }
        }
}

} // namespace

KnotVector evenKnots(int degree, int spans) {
    KnotVector basis{degree};
    for (int i = -degree; i <= spans + degree; ++i)
        basis.knots.push_back(std::clamp(double(i) / spans, 0.0, 1.0));
    return basis;
}

SplineNet interpolated(const std::vector<KnotVector>& bases, int components,
                       const std::function<Vec3(const Vec3&)>& valueAt) {
    SplineNet net{bases, components};
    const std::vector<double> first = grevillePoints(bases[0]);
    for (const double w : bases.size() > 2 ? grevillePoints(bases[2]) : std::vector{0.0})
        for (const double v : grevillePoints(bases[1]))
            for (const double u : first) {
                const Vec3 value = valueAt({u, v, w});
                for (int k = 0; k < components; ++k)
                    net.coefficients.push_back(value[k]);
            }
    std::size_t stride = components;
    for (const KnotVector& basis : bases) {
        solveAlong(basis, stride, net.coefficients);
        stride *= basis.poleCount();
    }
    return net;
}

std::vector<SplineNet> scalarsOn(const std::vector<SplineNet>& geometry,
                                 const std::vector<KnotVector>& bases,
                                 const std::function<double(const Vec3&)>& valueAt) {
    std::vector<SplineNet> nets;
    for (const SplineNet& patch : geometry) {
        const SplineVolume volume = patch.toVolume();
        nets.push_back(interpolated(
            bases, 1, [&](const Vec3& place) { return Vec3(valueAt(volume.jetAt(place).value)); }));
    }
    return nets;
}

SplineNet quarterTurn(const SplineNet& section, double degrees, const Vec3& centre) {
    SplineNet net{{section.bases[0], evenKnots(2), section.bases[1]}};
    const std::size_t width = section.bases[0].poleCount();
    for (std::size_t row = 0; row < section.bases[1].poleCount(); ++row)
        for (const Vec3& way : {Vec3(1, 0, 0), Vec3(1, 1, 0), Vec3(0, 1, 0)})
            for (std::size_t i = row * width; i < (row + 1) * width; ++i) {
                const Vec3 point =
                    centre + rotation({0, 0, 1}, degrees) * way * section.coefficients[2 * i] +
                    Vec3(0, 0, section.coefficients[2 * i + 1]);
                net.coefficients.insert(net.coefficients.end(), {point.x, point.y, point.z});
                net.weights.push_back(1 / glm::length(way));
            }
    return net;
}

SplineNet rectangle(Range radii, Range heights) {
    return interpolated({evenKnots(1), evenKnots(1)}, 2, [&](const Vec3& place) {
        return Vec3(radii.at(place.x), heights.at(place.y), 0);
    });
}

} // namespace lucida
