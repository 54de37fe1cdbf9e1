#include "core/transfer/histogram.h"

#include <algorithm>
#include <cmath>

namespace lucida {

Histogram::Histogram(Range centres, const std::vector<std::uint64_t>& counts)
    : centres_(centres), binWidth_(counts.size() > 1 ? centres.width() / double(counts.size() - 1)
                                                     : centres.nonEmpty().width() / 256) {
    std::vector<double> below{0};
    for (const std::uint64_t count : counts)
        below.push_back(below.back() + double(count));
    below_ = std::make_shared<std::vector<double>>(std::move(below));
}

double Histogram::countBelow(double value) const {
    const auto bins = double(below_->size() - 1);
    const double edge = std::clamp((value - centres_.low) / binWidth_ + 0.5, 0.0, bins);
    const auto bin = std::size_t(std::min(edge, bins - 1));
    return std::lerp((*below_)[bin], (*below_)[bin + 1], edge - double(bin));
}

std::vector<double> Histogram::rebinned(Range values, int bins) const {
    std::vector<double> counts(bins);
    for (int i = 0; i < bins; ++i)
        counts[i] = count({values.at(double(i) / bins), values.at(double(i + 1) / bins)});
    return counts;
}

double Histogram::quantile(double fraction, Range values) const {
    const double wanted = countBelow(values.low) + fraction * count(values);
    const auto above = std::lower_bound(below_->begin() + 1, below_->end() - 1, wanted);
    const double edge =
        double(above - below_->begin() - 1) + Range{*(above - 1), *above}.fractionOf(wanted);
    return values.clamp(centres_.clamp(centres_.low + (edge - 0.5) * binWidth_));
}

Range otsuThresholds(const Histogram& histogram, Range values) {
    constexpr int bins = 256;
    std::vector<double> count{0};
    std::vector<double> moment{0};
    for (const double samples : histogram.rebinned(values, bins)) {
        moment.push_back(moment.back() + samples * double(count.size()));
        count.push_back(count.back() + samples);
    }
    // The variance between classes is, up to a constant, the sum of moment^2 / count over them.
    const auto term = [&](int from, int to) {
        const double samples = count[to] - count[from];
        return samples > 1e-9 ? std::pow(moment[to] - moment[from], 2) / samples : 0;
    };
    // Thresholds anywhere in an empty stretch tie. Averaging them picks its middle.
    double best = -1;
    Vec3 ties(0);
    for (int first = 1; first < bins - 1; ++first)
        for (int second = first + 1; second < bins; ++second) {
            const double variance = term(0, first) + term(first, second) + term(second, bins);
            if (variance > best * (1 + 1e-12)) {
                best = variance;
                ties = Vec3(0);
            }
            if (variance >= best * (1 - 1e-12))
                ties += Vec3(first, second, 1);
        }
    return {values.at(ties.x / ties.z / bins), values.at(ties.y / ties.z / bins)};
}

} // namespace lucida
