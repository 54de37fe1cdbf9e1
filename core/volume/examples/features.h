// The quantities by which voxels are compared with examples, each as a grid from 0 to 1.
#pragma once

#include "core/base/progress.h"
#include "core/volume/voxels.h"

#include <functional>

namespace lucida {

struct FeatureGrid {
    /// Over nearly all of `valueAt`'s values, as the few outliers would leave no room for the rest.
    FeatureGrid(std::string title, const Int3& size,
                const std::function<float(const Int3&)>& valueAt);
    FeatureGrid(std::string title, const Int3& size, Range range,
                const std::function<float(const Int3&)>& valueAt);

    std::string name;
    Range range;   ///< What 0 and 1 stand for.
    Voxels levels; ///< Bytes, whose physical values are those fractions.
};

using Features = std::vector<std::shared_ptr<const FeatureGrid>>;

/// Bytes from 0 to 1, which `fill` writes one slice of at a time, from several threads.
Voxels fractionsOver(const Int3& size,
                     const std::function<void(int z, std::span<std::uint8_t>)>& fill);

} // namespace lucida
