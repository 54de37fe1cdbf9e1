#include "core/volume/statistics.h"

#include "core/base/finite_range.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <set>

namespace lucida {
namespace {

using Counts = std::vector<std::uint64_t>;

constexpr std::size_t grain = std::size_t(1) << 21U;
constexpr std::size_t floatBins = 8192;

/// Counts every voxel in the bin that `binOf` gives it.
template <class T, class BinOf>
Counts countAll(const std::vector<VoxelsPtr>& steps, std::size_t bins, BinOf binOf) {
    Counts total(bins);
    std::mutex mutex;
    for (const VoxelsPtr& step : steps)
        parallelFor(step->count(), grain, [&](std::size_t begin, std::size_t end) {
            const auto* values = reinterpret_cast<const T*>(step->data());
            // Runs of one value would each wait for the last increment, so neighbours take turns.
            constexpr std::size_t lanes = 4;
            Counts part(bins * lanes);
            for (std::size_t i = begin; i < end; ++i)
                ++part[binOf(values[i]) * lanes + i % lanes];
            const std::scoped_lock lock(mutex);
            for (std::size_t i = 0; i < part.size(); ++i)
                total[i / lanes] += part[i];
        });
    return total;
}

/// `whole`, with each end drawn in if only a very few values lie far beyond the `bulk`.
Range withoutOutliers(Range whole, Range bulk) {
    constexpr double farAway = 10;
    const double width = bulk.width();
    if (width <= 0)
        return whole;
    return {bulk.low - whole.low > farAway * width ? bulk.low : whole.low,
            whole.high - bulk.high > farAway * width ? bulk.high : whole.high};
}

constexpr double outlierShare = 5e-4;

template <class T>
FieldStatistics measureIntegers(const std::vector<VoxelsPtr>& steps) {
    const Counts counts = countAll<T>(steps, std::size_t(std::numeric_limits<T>::max()) + 1,
                                      [](T value) { return std::size_t(value); });
    const auto used = [](std::uint64_t count) { return count > 0; };
    const Range whole{
        double(std::ranges::find_if(counts, used) - counts.begin()),
        double(counts.rend() - std::find_if(counts.rbegin(), counts.rend(), used) - 1)};
    const Histogram stored({0, double(counts.size() - 1)}, counts);
    const Range kept = withoutOutliers(whole, {std::round(stored.quantile(outlierShare)),
                                               std::round(stored.quantile(1 - outlierShare))});
    const auto physical = [&](Range range) {
        return Range{steps[0]->toPhysical(range.low), steps[0]->toPhysical(range.high)};
    };
    std::vector<double> labels;
    for (std::size_t i = 0; i < counts.size(); ++i)
        if (counts[i] > 0)
            labels.push_back(steps[0]->toPhysical(double(i)));
    return {.range = physical(whole),
            .histogram = {physical(kept), Counts(counts.begin() + std::ptrdiff_t(kept.low),
                                                 counts.begin() + std::ptrdiff_t(kept.high) + 1)},
            .labels = labels};
}

/// Gives up, with none, at the first fraction or once there are too many.
std::vector<double> wholeValues(const std::vector<VoxelsPtr>& steps) {
    std::set<double> found;
    for (const VoxelsPtr& step : steps) {
        const std::span values(reinterpret_cast<const float*>(step->data()), step->count());
        for (std::size_t i = 0; i < values.size(); ++i) {
            if ((i > 0 && values[i] == values[i - 1]) || !std::isfinite(values[i]))
                continue;
            found.insert(step->toPhysical(values[i]));
            if (values[i] != std::round(values[i]) || found.size() > FieldStatistics::maxLabels)
                return {};
        }
    }
    return {found.begin(), found.end()};
}

FieldStatistics measureFloats(const std::vector<VoxelsPtr>& steps) {
    // A thinned copy finds the bulk at any scale, which equal bins could not.
    const std::size_t stride = (steps[0]->count() * steps.size() / 200'000) | 1U;
    std::vector<float> thinned;
    Range whole{infinity, -infinity};
    for (const VoxelsPtr& step : steps) {
        const std::span values(reinterpret_cast<const float*>(step->data()), step->count());
        whole = whole.united(finiteRange(values));
        for (std::size_t i = 0; i < values.size(); i += stride)
            if (std::isfinite(values[i]))
                thinned.push_back(values[i]);
    }
    if (whole.width() < 0)
        return {};
    Range kept = whole;
    if (thinned.size() > 100) {
        std::ranges::sort(thinned);
        const auto few =
            std::max<std::size_t>(4, std::lround(outlierShare * double(thinned.size())));
        kept = withoutOutliers(whole, {thinned[few], thinned[thinned.size() - 1 - few]});
    }

    const std::size_t bins = kept.width() > 0 ? floatBins : 1;
    const double scale = double(bins - 1) / kept.nonEmpty().width();
    Counts counts = countAll<float>(steps, bins + 1, [&](float value) {
        return kept.contains(value) ? std::size_t(std::lrint((value - kept.low) * scale)) : bins;
    });
    counts.pop_back();
    const Voxels& first = *steps[0];
    return {.range = {first.toPhysical(whole.low), first.toPhysical(whole.high)},
            .histogram = {{first.toPhysical(kept.low), first.toPhysical(kept.high)}, counts},
            .labels = wholeValues(steps)};
}

/// The median over the faces of the grid, or the edges of a single slice, if much of the border is
/// near it. Otherwise the subject fills the grid, and zero or the least value counts as nothing.
double findBackground(const Voxels& voxels, Range shown) {
    constexpr int across = 48;
    std::vector<double> values;
    for (int axis = 0; axis < 3; ++axis)
        for (int i = 0; voxels.size[axis] > 1 && i < 2 * across * across; ++i) {
            Vec3 fraction;
            fraction[axis] = i % 2;
            fraction[(axis + 1) % 3] = (i / 2 % across) / (across - 1.0);
            fraction[(axis + 2) % 3] = (i / 2 / across % across) / (across - 1.0);
            const double value = voxels.at(glm::round(fraction * Vec3(voxels.size - 1)));
            if (std::isfinite(value))
                values.push_back(value);
        }
    const double nothing = shown.fractionOf(0) > 0.2 && shown.fractionOf(0) < 0.8 ? 0 : shown.low;
    if (values.empty())
        return nothing;
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, middle);
    const auto near = std::ranges::count_if(
        values, [&](double value) { return std::abs(value - *middle) <= shown.width() / 50; });
    return 4 * near >= std::ssize(values) ? shown.clamp(*middle) : nothing;
}

} // namespace

FieldStatistics measureField(const std::vector<VoxelsPtr>& steps) {
    const VoxelType type = steps[0]->type;
    FieldStatistics field = type == VoxelType::UInt8    ? measureIntegers<std::uint8_t>(steps)
                            : type == VoxelType::UInt16 ? measureIntegers<std::uint16_t>(steps)
                                                        : measureFloats(steps);
    if (field.labels.size() > FieldStatistics::maxLabels ||
        std::ranges::any_of(field.labels, [](double value) { return value != std::round(value); }))
        field.labels.clear();
    field.background = findBackground(*steps[0], field.histogram.range());
    return field;
}

FieldStatistics measureValues(const std::vector<float>& values) {
    // As a grid with a single row.
    const auto row = std::make_shared<Bytes>(values.size() * sizeof(float));
    std::ranges::copy(values, row->as<float>().begin());
    return measureField({std::make_shared<Voxels>(
        Voxels{.type = VoxelType::Float32, .size = {values.size(), 1, 1}, .memory = row})});
}

} // namespace lucida
