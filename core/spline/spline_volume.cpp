#include "core/spline/spline_volume.h"

#include "core/base/error.h"
#include "core/base/grid_index.h"

#include <algorithm>
#include <utility>

namespace lucida {
namespace {

const Spans noThirdSpans{0, {0, 1}};

Int3 ordersOf(const std::array<Spans, 3>& spans) {
    return {spans[0].order(), spans[1].order(), spans[2].order()};
}

/// The factors of the poles along one parameter, and their derivatives.
struct Basis {
    Basis(const Spans& spans, const Spans::Local& at, const Extraction* extraction) {
        const Bernstein bernstein(spans.degree, at.t, 1);
        for (int derivative = 0; derivative < 2; ++derivative)
            for (int i = 0; i <= spans.degree; ++i) {
                double sum = extraction ? 0 : bernstein.values[derivative][i];
                for (int k = 0; extraction && k <= spans.degree; ++k)
                    sum += bernstein.values[derivative][k] * extraction->factorsOf(at.span, k)[i];
                values[derivative][i] = sum;
            }
    }

    std::array<std::array<double, maxDegree + 1>, 2> values;
};

} // namespace

SplineVolume SplineVolume::nurbs(const std::vector<KnotVector>& bases, const Poles& poles) {
    SplineVolume volume{{Spans(), Spans(), noThirdSpans}, poles};
    std::size_t expected = 1;
    for (const KnotVector& basis : bases)
        expected *= basis.poleCount();
    if (poles.size() != expected)
        throw Error("a spline's knots do not suit its number of control points");
    for (std::size_t axis = 0; axis < bases.size(); ++axis)
        volume.spans[axis] =
            volume.extractions.emplace_back(bases[axis], bases[axis].range()).spans();
    return volume;
}

SplineVolume SplineVolume::inBezierForm() const {
    SplineVolume volume{spans, poles};
    std::size_t stride = 1;
    for (const Extraction& extraction : extractions) {
        volume.poles = extraction.apply(volume.poles, stride);
        stride *= extraction.spans().count() * extraction.spans().order();
    }
    return volume;
}

SplineVolume SplineVolume::of(const SplineSurface& surface) {
    return {{surface.spans[0], surface.spans[1], noThirdSpans}, surface.poles};
}

Int3 SplineVolume::elementAt(std::size_t index) const {
    return {index % spans[0].count(), index / spans[0].count() % spans[1].count(),
            index / spans[0].count() / spans[1].count()};
}

Int3 SplineVolume::poleCounts() const {
    Int3 size = counts() * ordersOf(spans);
    for (int axis = 0; axis < std::ssize(extractions); ++axis)
        size[axis] = int(extractions[axis].poleCount());
    return size;
}

Int3 SplineVolume::firstPoleOf(const Int3& element) const {
    Int3 first = element * ordersOf(spans);
    for (int axis = 0; axis < std::ssize(extractions); ++axis)
        first[axis] = int(extractions[axis].firstPole(element[axis]));
    return first;
}

Poles SplineVolume::polesOf(const Int3& element) const {
    const Int3 orders = ordersOf(spans);
    const Int3 size = poleCounts();
    const Int3 first = firstPoleOf(element);
    Poles own(std::size_t(orders.x) * orders.y * orders.z);
    for (int i = 0; i < std::ssize(own); ++i)
        own[i] = poles[voxelIndex(
            size, first + Int3(i % orders.x, i / orders.x % orders.y, i / orders.x / orders.y))];
    std::size_t stride = 1;
    for (int axis = 0; axis < std::ssize(extractions); stride *= orders[axis++]) {
        const Poles net = std::exchange(own, Poles(own.size(), Vec4(0)));
        for (std::size_t i = 0; i < own.size(); ++i) {
            const std::size_t pole = i / stride % orders[axis];
            std::size_t from = i - pole * stride;
            for (const double factor : extractions[axis].factorsOf(element[axis], pole))
                own[i] += factor * net[std::exchange(from, from + stride)];
        }
    }
    return own;
}

Vec3 SplineVolume::placeIn(const Int3& element, const Vec3& fractions) const {
    Vec3 place(0);
    for (int axis = 0; axis < 3; ++axis)
        place[axis] = spans[axis].rangeOf(element[axis]).at(fractions[axis]);
    return place;
}

VolumeJet SplineVolume::jetAt(const Vec3& place) const {
    const std::array at{spans[0].locate(place.x), spans[1].locate(place.y),
                        spans[2].locate(place.z)};
    const Int3 orders = ordersOf(spans);
    const Int3 size = poleCounts();
    const Int3 first = firstPoleOf(Int3(at[0].span, at[1].span, at[2].span));
    const auto basisOf = [&](int axis) {
        return Basis(spans[axis], at[axis],
                     axis < std::ssize(extractions) ? &extractions[axis] : nullptr);
    };
    const Basis u = basisOf(0);
    const Basis v = basisOf(1);
    const Basis w = basisOf(2);
    Vec4 sum(0);
    glm::dmat3x4 slopes(0);
    for (int k = 0; k < orders.z; ++k)
        for (int j = 0; j < orders.y; ++j) {
            const Vec4* const row = &poles[voxelIndex(size, first + Int3(0, j, k))];
            Vec4 value(0);
            Vec4 slope(0);
            for (int i = 0; i < orders.x; ++i) {
                value += u.values[0][i] * row[i];
                slope += u.values[1][i] * row[i];
            }
            sum += v.values[0][j] * w.values[0][k] * value;
            slopes[0] += v.values[0][j] * w.values[0][k] * slope;
            slopes[1] += v.values[1][j] * w.values[0][k] * value;
            slopes[2] += v.values[0][j] * w.values[1][k] * value;
        }
    VolumeJet jet{pointOf(sum), Mat3(0)};
    for (int axis = 0; axis < 3; ++axis)
        jet.derivatives[axis] =
            (Vec3(slopes[axis]) - jet.value * slopes[axis].w) * (at[axis].rate / sum.w);
    return jet;
}

SplineSurface SplineVolume::sideAt(int axis, bool upper) const {
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    const Int3 size = poleCounts();
    Int3 element(0);
    element[axis] = upper ? counts()[axis] - 1 : 0;
    const std::size_t pole = upper ? spans[axis].degree : 0;
    std::vector<double> factors(spans[axis].order());
    factors[pole] = 1;
    if (axis < std::ssize(extractions))
        std::ranges::copy(extractions[axis].factorsOf(element[axis], pole), factors.begin());

    SplineSurface surface{{spans[u], spans[v]}};
    Int3 index(0);
    for (index[v] = 0; index[v] < size[v]; ++index[v])
        for (index[u] = 0; index[u] < size[u]; ++index[u]) {
            Vec4& sum = surface.poles.emplace_back(0);
            index[axis] = firstPoleOf(element)[axis];
            for (const double factor : factors) {
                sum += factor * poles[voxelIndex(size, index)];
                ++index[axis];
            }
        }
    if (!extractions.empty())
        surface.poles = extractions[v].apply(extractions[u].apply(surface.poles),
                                             spans[u].count() * spans[u].order());
    return surface;
}

Vec3 SplineVolume::invert(const Vec3& point, const Int3& element, Vec3 start) const {
    constexpr double inside = 1 - 1e-13; // A break itself belongs to the next element.
    const Mat3 widths = scaling(placeIn(element, Vec3(1)) - placeIn(element, Vec3(0)));
    for (int step = 0; step < 40; ++step) {
        const VolumeJet jet = jetAt(placeIn(element, start));
        const Mat3 slopes = jet.derivatives * widths;
        const Vec3 miss = point - jet.value;
        const Mat3 normal = glm::transpose(slopes) * slopes;
        const double size = normal[0][0] + normal[1][1] + normal[2][2];
        const Vec3 move = glm::inverse(normal + Mat3(0.01 * glm::dot(miss, miss) + 1e-14 * size)) *
                          (miss * slopes);
        const Vec3 next = glm::clamp(start + move, 0.0, inside);
        if (!std::isfinite(glm::length(move)) ||
            glm::distance(std::exchange(start, next), next) < 1e-13)
            break;
    }
    return placeIn(element, start);
}

} // namespace lucida
