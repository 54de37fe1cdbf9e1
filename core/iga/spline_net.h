// One patch of a geometry or of a solution, as isogeometric files give it.
#pragma once

#include "core/base/error.h"
#include "core/cad/shapes.h"
#include "core/spline/spline_volume.h"

namespace lucida {

struct SplineNet {
    std::vector<KnotVector> bases{}; ///< Two or three.
    int components = 3;
    /// For each control point, with the first direction running fastest. They are not weighted.
    std::vector<double> coefficients{};
    std::vector<double> weights{}; ///< Empty unless it is rational.
    /// If it stands for a hierarchical spline: for each element, how many times it would have to be
    /// doubled to be one of that spline's.
    std::vector<std::uint8_t> doublings{};
    /// In place of all the above: one face with its edges, of a surface that is trimmed.
    std::optional<BodyShape> trimmed{};

    std::size_t poleCount() const;
    /// Throws an Error if the counts, the knots or the weights are wrong, or it is too large.
    void check() const;
    /// Up to three of its components, from `first`.
    SplineVolume toVolume(int first = 0, int count = 3) const;
};

/// Throws an Error if a basis is not sound.
void checkBasis(const KnotVector& basis);

/// Runs `work`, and has any Error that it throws name the patch. Patches are counted from 1.
template <class Work>
auto blamePatch(std::size_t index, Work work) {
    try {
        return work();
    } catch (const Error& error) {
        throw Error("patch " + std::to_string(index + 1) + ": " + error.what());
    }
}

} // namespace lucida
