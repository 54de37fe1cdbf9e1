// Holds a simplified patch against the part of the original that it stands for.
#pragma once

#include "core/crowd/hierarchy/original.h"
#include <map>

namespace lucida {

class Fitting {
public:
    /// Finds where on the patch each of the original's `witnesses` belongs. All three must outlive
    /// it.
    Fitting(PosedPatch& patch, const Original& original,
            const std::vector<std::uint32_t>& witnesses);

    /// Moves what is not locked towards the least squares of distance, normal and colour. Points
    /// that merely stayed on a round limb would leave it thinner at every level.
    void fit();

    /// The greatest distance, in any pose, from the original to the patch or from the patch to the
    /// original; or half as far as textures and the borders of colours have slipped, if that is
    /// more. `least` is returned if it is more still.
    float error(float least) const;

    /// For each witness, the facet with which it goes up to the next level.
    const std::vector<std::uint32_t>& homes() const { return kin_; }

private:
    /// Whether the facet is of its region, or of one that cannot be told from it.
    bool isAkin(const Witness& witness, const Facet& facet) const;
    void findHomes();
    const Witness& witness(std::size_t i) const { return original_.witnesses[witnesses_[i]]; }
    float distanceToPatch(float least) const;
    float distanceToOriginal(float least) const;
    float slip() const;

    PosedPatch& patch_;
    const Original& original_;
    const std::vector<std::uint32_t>& witnesses_;
    std::vector<std::uint32_t> homes_;
    /// The nearest that is akin to it, or else its home.
    std::vector<std::uint32_t> kin_;
    std::vector<bool> hasKin_;
    /// For each region, the root of the area that the witnesses have of it.
    std::map<std::uint32_t, float> sizes_;
};

} // namespace lucida
