// Makes volumes out of formulas.
#pragma once

#include "core/volume/volume.h"

namespace lucida {

struct SampledField {
    std::string name;
    Int3 size;
    Box box; ///< From the first sample to the last.
    SampleType type = SampleType::Float32;
    int steps = 1;
    std::optional<std::string> unit{};
    /// With these, it is first shown through this curve and that built-in colour map.
    std::vector<OpacityPoint> opacity{};
    std::string colorMap{};
};

/// `formula` takes a point and the number of a time step, and must stay within the type's range.
DatasetPtr sampleFormula(const SampledField& field,
                         const std::function<double(const Vec3&, int)>& formula,
                         const Progress& progress = {});

} // namespace lucida
