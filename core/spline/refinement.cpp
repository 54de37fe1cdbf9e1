#include "core/spline/refinement.h"

#include "core/base/grid_index.h"

#include <algorithm>

namespace lucida {
namespace {

Int3 degreesOf(const SpanGrid& spans) {
    return {spans[0].degree, spans[1].degree, spans[2].degree};
}

Poles elevated(Poles poles, int degree) {
    for (int n = int(poles.size()); n <= degree; ++n) {
        poles.emplace_back(poles.back());
        for (int i = n - 1; i > 0; --i)
            poles[i] = glm::mix(poles[i], poles[i - 1], double(i) / n);
    }
    return poles;
}

SplineVolume refinedAlong(const SplineVolume& volume, int axis, const Spans& wanted) {
    const Spans& own = volume.spans[axis];
    SplineVolume result{volume.spans};
    result.spans[axis] = wanted;
    const Int3 from = volume.counts() * (degreesOf(volume.spans) + 1);
    const Int3 to = result.counts() * (degreesOf(result.spans) + 1);
    result.poles.resize(std::size_t(to.x) * to.y * to.z);
    Int3 across = to;
    across[axis] = 1;
    for (std::size_t span = 0; span < wanted.count(); ++span) {
        const Range part = wanted.rangeOf(span);
        const std::size_t source = own.spanAt(part.at(0.5));
        for (int pole = 0; pole <= own.degree; ++pole) {
            Poles unit(own.order(), Vec4(0));
            unit[pole].x = 1;
            const Poles factors =
                elevated(bezierSegment(unit, own.rangeOf(source).fractionOf(part.low),
                                       own.rangeOf(source).fractionOf(part.high)),
                         wanted.degree);
            for (int line = 0; line < across.x * across.y * across.z; ++line) {
                Int3 at = voxelAt(across, line);
                at[axis] = int(source * own.order()) + pole;
                const Vec4& given = volume.poles[voxelIndex(from, at)];
                at[axis] = int(span * wanted.order());
                for (const Vec4& factor : factors) {
                    result.poles[voxelIndex(to, at)] += factor.x * given;
                    ++at[axis];
                }
            }
        }
    }
    return result;
}

/// The factor in the Bernstein basis that each pole of an element carries.
std::vector<double> binomialsOf(const Int3& degrees) {
    const Int3 size = degrees + 1;
    std::vector<double> all;
    for (int i = 0; i < size.x * size.y * size.z; ++i) {
        const Int3 at = voxelAt(size, i);
        all.push_back(binomial(degrees.x, at.x) * binomial(degrees.y, at.y) *
                      binomial(degrees.z, at.z));
    }
    return all;
}

/// P / w + Q / v is (P v + Q w) / (w v). The two must have the same breaks.
SplineVolume overCommonWeight(const SplineVolume& a, const SplineVolume& b, const Mat3& toAdd) {
    const Int3 first = degreesOf(a.spans);
    const Int3 second = degreesOf(b.spans);
    SplineVolume sum{a.spans};
    for (int axis = 0; axis < 3; ++axis)
        sum.spans[axis].degree += second[axis];
    const Int3 orders = first + second + 1;
    const Int3 size = sum.counts() * orders;
    sum.poles.resize(std::size_t(size.x) * size.y * size.z);
    const std::array factors{binomialsOf(first), binomialsOf(second), binomialsOf(first + second)};
    for (std::size_t element = 0; element < sum.elementCount(); ++element) {
        const Int3 index = sum.elementAt(element);
        const Poles p = a.polesOf(index);
        const Poles q = b.polesOf(index);
        for (int i = 0; i < std::ssize(p); ++i)
            for (int j = 0; j < std::ssize(q); ++j) {
                const Int3 at = voxelAt(first + 1, i) + voxelAt(second + 1, j);
                sum.poles[voxelIndex(size, index * orders + at)] +=
                    factors[0][i] * factors[1][j] / factors[2][voxelIndex(orders, at)] *
                    (p[i] * q[j].w + Vec4(toAdd * Vec3(q[j]) * p[i].w, 0));
            }
    }
    return sum;
}

bool sameWeight(const Vec4& a, const Vec4& b) {
    return std::abs(a.w - b.w) <= 1e-12 * a.w;
}

} // namespace

SpanGrid commonSpans(const SpanGrid& a, const SpanGrid& b) {
    SpanGrid common = a;
    for (int axis = 0; axis < 3; ++axis) {
        Spans& spans = common[axis];
        spans.degree = std::max(spans.degree, b[axis].degree);
        for (std::size_t i = 1; i < b[axis].count(); ++i) {
            const double at = b[axis].breaks[i];
            const Range around = a[axis].rangeOf(a[axis].spanAt(at));
            if (std::min(at - around.low, around.high - at) > 1e-5 * a[axis].range().width())
                spans.breaks.push_back(at);
        }
        std::ranges::sort(spans.breaks);
    }
    return common;
}

SplineVolume refined(const SplineVolume& volume, const SpanGrid& spans) {
    SplineVolume result = volume.inBezierForm();
    for (int axis = 0; axis < 3; ++axis)
        if (const Spans& own = volume.spans[axis];
            own.degree != spans[axis].degree || own.breaks != spans[axis].breaks)
            result = refinedAlong(result, axis, spans[axis]);
    return result;
}

bool isPolynomial(const SplineVolume& volume) {
    return std::ranges::all_of(volume.poles,
                               [&](const Vec4& pole) { return sameWeight(pole, volume.poles[0]); });
}

SplineVolume summed(const SplineVolume& a, const SplineVolume& b, const Mat3& toAdd) {
    const SpanGrid common = commonSpans(a.spans, b.spans);
    SplineVolume sum = refined(a, common);
    if (const SplineVolume other = refined(b, common);
        std::ranges::equal(sum.poles, other.poles, sameWeight)) {
        for (std::size_t i = 0; i < sum.poles.size(); ++i)
            sum.poles[i] += Vec4(toAdd * Vec3(other.poles[i]), 0);
        return sum;
    }
    const auto onCommonBreaks = [&](const SplineVolume& volume) {
        SpanGrid spans = common;
        for (int axis = 0; axis < 3; ++axis)
            spans[axis].degree = volume.spans[axis].degree;
        return refined(volume, spans);
    };
    return overCommonWeight(onCommonBreaks(a), onCommonBreaks(b), toAdd);
}

void toPowers(Poles& poles, const Int3& degrees) {
    std::size_t stride = 1;
    for (int axis = 0; axis < 3; ++axis) {
        const int degree = degrees[axis];
        const std::size_t run = stride * (degree + 1);
        for (std::size_t line = 0; line < poles.size() / (degree + 1); ++line) {
            Vec4* const first = &poles[line / stride * run + line % stride];
            // Halved differences give the powers about the start, each short of its binomial, and
            // sums of those move them to the middle.
            for (int round = 1; round <= degree; ++round)
                for (int i = degree; i >= round; --i)
                    first[i * stride] = (first[i * stride] - first[(i - 1) * stride]) / 2.0;
            for (int round = degree; round > 0; --round)
                for (int i = 0; i < round; ++i)
                    first[i * stride] += first[(i + 1) * stride];
            for (int i = 0; i <= degree; ++i)
                first[i * stride] *= binomial(degree, i);
        }
        stride = run;
    }
}

} // namespace lucida
