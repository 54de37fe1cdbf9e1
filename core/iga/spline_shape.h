// Where the patches of a model lie: as their file has them, or displaced by a solution.
#pragma once

#include "core/cad/body.h"
#include "core/iga/boundary.h"

#include <memory>

namespace lucida {

struct PatchPlace {
    std::size_t patch;
    Vec3 place; ///< In its parameters.
};

class SplineShape {
public:
    /// `nets` are those that the patches were read from, if they were. Throws Cancelled.
    SplineShape(std::vector<SplinePatch> patches, const std::vector<SplineNet>& nets,
                const Progress& progress = {});

    /// With `toAdd` times each value of `solution` added to its point. That too is exact.
    SplineShape displaced(const std::vector<SplineVolume>& solution, const Mat3& toAdd) const;

    const std::vector<SplinePatch>& patches() const { return patches_; }
    const std::shared_ptr<const Body>& boundary() const { return boundary_; }
    const std::vector<PatchSide>& sides() const { return sides_; }
    Box bounds() const { return bounds_; }
    bool hasSolids() const { return !runs_.empty(); }

    /// A surface has the points within a thousandth of the model's size from it.
    std::optional<PatchPlace> locate(const Vec3& point) const;

private:
    /// The boxes of some neighbouring elements of a solid.
    struct Run {
        std::size_t patch;
        std::size_t first;
        Box whole{};
        std::vector<Box> boxes{};
    };

    std::vector<SplinePatch> patches_;
    std::vector<Run> runs_;
    std::shared_ptr<const Body> boundary_;
    std::vector<PatchSide> sides_;
    Box bounds_;
};

} // namespace lucida
