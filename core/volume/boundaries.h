// Where a volume's voxels lie in the plane of value and gradient, and the boundaries between
// materials that this shows.
#pragma once

#include "core/base/progress.h"
#include "core/transfer/presets.h"
#include "core/volume/volume.h"

namespace lucida {

struct BoundarySurvey {
    static constexpr Int2 bins{256, 128};

    /// Between two materials of even value (P. Šereda and others, 2006).
    struct Boundary {
        Range sides;
        double gradient; ///< That few of its voxels pass.
    };

    /// From a few million of its voxels. Throws Cancelled.
    BoundarySurvey(const Volume& volume, std::size_t field, double time,
                   const Progress& progress = {});

    /// One with all the boundaries as materials, and one with each alone. All else is as in
    /// `current`.
    std::vector<Preset> suggestions(const TransferFunction& current) const;

    Range values;
    double steepest = 1;              ///< The gradient at the top of the histogram.
    std::vector<float> counts;        ///< Row by row, from no gradient up.
    std::vector<Boundary> boundaries; ///< The largest first.
};

/// A colour for the nth material.
Vec3 materialColor(std::size_t index);

} // namespace lucida
