// How often each value of a field occurs, fine enough to be zoomed into and counted again.
#pragma once

#include "core/base/math.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace lucida {

class Histogram {
public:
    Histogram() = default;

    /// `counts` are equal bins, the first centred on `centres.low` and the last on `centres.high`.
    /// They must not be empty.
    Histogram(Range centres, const std::vector<std::uint64_t>& counts);

    /// The values covered, which leave out far outliers. Never a single value.
    Range range() const { return centres_.nonEmpty(); }
    double binWidth() const { return binWidth_; }
    double total() const { return below_->back(); }

    /// The samples in `values`, as if those of each bin were spread evenly across it.
    double count(Range values) const { return countBelow(values.high) - countBelow(values.low); }

    /// The counts of `bins` equal parts of `values`.
    std::vector<double> rebinned(Range values, int bins) const;

    /// The value that `fraction` of the samples within `values` lie below.
    double quantile(double fraction, Range values = {-infinity, infinity}) const;

private:
    double countBelow(double value) const;

    Range centres_;
    double binWidth_ = 1;
    /// The samples below each edge of a bin. Copies share them.
    std::shared_ptr<const std::vector<double>> below_ = std::make_shared<std::vector<double>>(2);
};

/// What presets need to know of a field to fit themselves to it.
struct FieldStatistics {
    Range range; ///< Of all finite values.
    Histogram histogram;
    double background = 0; ///< The value that surrounds the subject: air, or nothing.
    /// The distinct values in order, if they are whole numbers and no more than `maxLabels`.
    std::vector<double> labels{};

    static constexpr std::size_t maxLabels = 16384;
};

/// The two values that split `values` into the three most distinct classes (N. Otsu, 1979).
Range otsuThresholds(const Histogram& histogram, Range values);

} // namespace lucida
