// The least and greatest of many values.
#pragma once

#include "core/base/math.h"
#include "core/base/parallel.h"

#include <cmath>
#include <mutex>
#include <span>

namespace lucida {

/// Leaves out NaN and the infinities. The width is negative if nothing is left.
template <class T>
Range finiteRange(std::span<const T> values) {
    Range range{infinity, -infinity};
    std::mutex mutex;
    parallelFor(values.size(), std::size_t(1) << 18U, [&](std::size_t begin, std::size_t end) {
        Range part{infinity, -infinity};
        for (std::size_t i = begin; i < end; ++i)
            if (const auto value = double(values[i]); std::isfinite(value))
                part = part.united({value, value});
        const std::scoped_lock lock(mutex);
        range = range.united(part);
    });
    return range;
}

} // namespace lucida
