// A transfer function sampled so finely that a shader can take the nearest entry.
#pragma once

#include "core/transfer/transfer_function.h"

#include <vector>

namespace lucida {

struct TransferTable {
    static constexpr std::size_t usualEntries = std::size_t(1) << 13U;
    static constexpr std::size_t maxEntries = std::size_t(1) << 19U;

    /// Entry i is the function at `origin + i * spacing`. The spacing is a power of two and the
    /// origin a multiple of it, so that the values of integer data fall exactly on entries.
    double origin = 0;
    double spacing = 1;

    /// Linear RGB, not premultiplied, and the opacity of one layer.
    std::vector<glm::vec4> entries;

    /// The stretches of values whose nearest entry is not fully transparent, in order. The first
    /// and last may be unbounded.
    std::vector<Range> visibleValues() const;
};

/// Samples `function` wherever it varies within `values`, for layers `thickness` unit distances
/// thick. Steep functions get more entries, up to `mostEntries`.
TransferTable bakeTransferTable(const TransferFunction& function, Range values, double thickness,
                                std::size_t mostEntries = TransferTable::maxEntries);

} // namespace lucida
