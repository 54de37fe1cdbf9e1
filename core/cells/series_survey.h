// Gathers the bounds, the statistics and the faults of a series, one step at a time.
#pragma once

#include "core/cells/cell_series.h"

namespace lucida {

class SeriesSurvey {
public:
    /// `steps` is about how many there will be.
    void add(CellSeries& series, const CellStep& step, std::size_t steps);
    void conclude(CellSeries& series);

private:
    struct Tally {
        Range range{infinity, -infinity};
        std::vector<float> thinned;
        std::vector<float> byVolume; ///< At places that are spread evenly through the cells.
        bool hasGaps = false;
    };

    std::vector<Tally> tallies_; ///< For each field.
    /// The most that any step has of each fault, in the order of their warnings.
    std::array<std::size_t, 6> faults_{};
};

} // namespace lucida
