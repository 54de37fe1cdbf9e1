// The numbers that are shown on spline patches, each as a function of a patch's parameters.
#pragma once

#include "core/iga/boundary.h"

namespace lucida {

/// Of an isotropic, linear material.
struct Elasticity {
    double modulus = 210'000; ///< Young's. Stresses come out in its unit.
    double poissonRatio = 0.3;
    bool planeStress = false; ///< A planar patch is a thin plate, and not a slice of a long body.

    double shearModulus() const { return modulus / (2 * (1 + poissonRatio)); }
    /// The strain across a planar patch is minus this times the sum of those along it.
    double thinning() const { return planeStress ? poissonRatio / (1 - poissonRatio) : 0; }
    bool operator==(const Elasticity&) const = default;
};

/// All that the von Mises stress needs to know of a small strain.
struct Strain {
    double distortion = 0;  ///< The sum of the squares of its deviator.
    double planarTrace = 0; ///< Zero in a solid.

    double vonMises(const Elasticity& material) const;
};

/// What a field is.
struct Quantity {
    enum class Kind { Jacobian, Component, Magnitude, VonMises };

    Kind kind = Kind::Jacobian;
    std::size_t solution = 0;
    int component = 0;

    bool operator==(const Quantity&) const = default;
};

/// One quantity at one time. Derivatives are taken on the geometry as its file has it.
struct SplineField {
    Quantity quantity;
    const std::vector<SplinePatch>* geometry;
    const std::vector<SplineVolume>* solution; ///< Null for the Jacobian.
    Elasticity material{};

    double valueAt(std::size_t patch, const Vec3& place) const;
    Strain strainAt(std::size_t patch, const Vec3& place) const;
};

/// From -1 to 1: 1 where the parameter lines meet squarely, 0 where the patch is flattened, and
/// less where it is turned inside out. On a curved surface it has no sign.
double scaledJacobian(const SplinePatch& patch, const Vec3& place);

} // namespace lucida
