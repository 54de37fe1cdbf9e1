#include "core/iga/spline_net.h"

#include "core/base/bytes.h"
#include "core/base/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace lucida {

void checkBasis(const KnotVector& basis) {
    if (basis.degree < 1 || basis.degree > maxDegree)
        throw Error(
            fmt::format("its degree is {}, and must be from 1 to {}", basis.degree, maxDegree));
    if (std::ssize(basis.knots) < 2 * (basis.degree + 1L))
        throw Error(fmt::format("{} knots are too few for a degree of {}", basis.knots.size(),
                                basis.degree));
    if (const auto drop = std::ranges::is_sorted_until(basis.knots); drop != basis.knots.end())
        throw Error(fmt::format("its knots decrease, from {} to {}", formatNumber(drop[-1]),
                                formatNumber(*drop)));
    if (!std::isnormal(basis.range().width()))
        throw Error("its knots span nothing");
}

std::size_t SplineNet::poleCount() const {
    std::size_t count = 1;
    for (const KnotVector& basis : bases)
        count *= basis.poleCount();
    return count;
}

void SplineNet::check() const {
    if (trimmed)
        return;
    if (bases.size() != 2 && bases.size() != 3)
        throw Error(fmt::format("it has {} parameters, and only surfaces and solids are read",
                                bases.size()));
    double extracted = 1;
    for (const KnotVector& basis : bases) {
        checkBasis(basis);
        extracted *= double(basis.poleCount() - basis.degree) * (basis.degree + 1);
    }
    if (components < 1 || coefficients.size() != poleCount() * components)
        throw Error(
            fmt::format("its knots call for {} control points of {} numbers, and it has {} numbers",
                        poleCount(), components, coefficients.size()));
    if (!weights.empty() && weights.size() != poleCount())
        throw Error(
            fmt::format("it has {} weights for {} control points", weights.size(), poleCount()));
    if (const auto bad = std::ranges::find_if(weights, [](double weight) { return !(weight > 0); });
        bad != weights.end())
        throw Error(fmt::format("weight {} is {}, and must be above zero",
                                bad - weights.begin() + 1, formatNumber(*bad)));
    requireMemory(2 * extracted * sizeof(Vec4));
}

SplineVolume SplineNet::toVolume(int first, int count) const {
    if (trimmed)
        return SplineVolume::of(trimmed->faces.at(0).surface);
    Poles poles;
    for (std::size_t i = 0; i < poleCount(); ++i) {
        Vec3 value(0);
        for (int k = 0; k < std::min(count, components - first); ++k)
            value[k] = coefficients[i * components + first + k];
        poles.push_back(poleOf(value, weights.empty() ? 1 : weights[i]));
    }
    return SplineVolume::nurbs(bases, poles);
}

} // namespace lucida
