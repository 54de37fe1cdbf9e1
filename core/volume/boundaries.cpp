#include "core/volume/boundaries.h"

#include "core/base/even_points.h"
#include "core/base/text.h"
#include "core/base/ticks.h"
#include "core/volume/derivatives.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

using Boundary = BoundarySurvey::Boundary;

constexpr double mostSampled = 2e6;
constexpr std::size_t mostTraced = 20'000;
constexpr std::size_t mostBoundaries = 5;

struct Spot {
    Int3 voxel;
    float value;
    float gradient;
};

/// The value at which the field levels off, going up or down its slope.
double plateauFrom(const Voxels& voxels, Vec3 position, const Vec3& step, double sign) {
    double value = voxels.interpolated(position);
    for (double greatest = 0, count = 0; count < 24; ++count) {
        const double rise = sign * (voxels.interpolated(position += sign * step) - value);
        if (!(rise > 0.12 * greatest))
            break;
        value += sign * rise;
        greatest = std::max(greatest, rise);
    }
    return value;
}

/// Again and again, those that lie around the most common pair of sides.
std::vector<Boundary> clustersOf(std::vector<Boundary> traced, double near) {
    std::vector<Boundary> found;
    for (const std::size_t fewest = traced.size() / 50 + 10;
         found.size() < mostBoundaries && traced.size() >= fewest;) {
        const auto isNear = [&](const Boundary& a, const Boundary& b, double factor) {
            return std::max(std::abs(a.sides.low - b.sides.low),
                            std::abs(a.sides.high - b.sides.high)) <
                   factor * std::max(near, a.sides.width() / 8);
        };
        std::vector<Boundary> best;
        for (std::size_t i = 0; i < traced.size(); i += traced.size() / 150 + 1) {
            std::vector<Boundary> members;
            std::ranges::copy_if(traced, std::back_inserter(members), [&](const Boundary& other) {
                return isNear(traced[i], other, 1);
            });
            if (members.size() > best.size())
                best = std::move(members);
        }
        if (best.size() < fewest)
            break;
        const auto quantile = [&](double share, auto key) {
            std::ranges::sort(best, {}, key);
            return key(best[std::size_t(share * double(best.size()))]);
        };
        found.push_back({{quantile(0.5, [](const Boundary& b) { return b.sides.low; }),
                          quantile(0.5, [](const Boundary& b) { return b.sides.high; })},
                         quantile(0.97, [](const Boundary& b) { return b.gradient; })});
        std::erase_if(traced,
                      [&](const Boundary& other) { return isNear(found.back(), other, 2); });
    }
    return found;
}

} // namespace

Vec3 materialColor(std::size_t index) {
    constexpr std::array<Vec3, 7> colors{{{0.95, 0.72, 0.52},
                                          {0.4, 0.7, 0.98},
                                          {0.98, 0.42, 0.36},
                                          {0.55, 0.85, 0.5},
                                          {0.98, 0.9, 0.45},
                                          {0.78, 0.58, 0.95},
                                          {0.93, 0.93, 0.9}}};
    return colors[index % colors.size()];
}

BoundarySurvey::BoundarySurvey(const Volume& volume, std::size_t field, double time,
                               const Progress& progress)
    : values(volume.fields[field].statistics.histogram.range()),
      counts(std::size_t(bins.x) * bins.y) {
    const Voxels& voxels = *volume.step(field, time).scalar;
    const Derivatives derivatives(voxels, volume.indexToWorld());
    const auto width = std::size_t(voxels.size.x);
    const auto height = std::size_t(voxels.size.y);
    std::vector<Spot> spots;
    // An irrational stride does not fall in step with the rows.
    const double stride = std::max(1.0, double(voxels.count()) / mostSampled * std::sqrt(1.01));
    for (double at = 0; at < double(voxels.count()); at += stride) {
        const auto index = std::size_t(at);
        const Int3 voxel(index % width, index / width % height, index / width / height);
        if (const Spot spot{voxel, float(voxels.at(voxel)),
                            float(glm::length(derivatives.gradientAt(voxel)))};
            std::isfinite(spot.value + spot.gradient))
            spots.push_back(spot);
    }
    progress.report(0.5);
    if (spots.empty())
        return;
    const auto byGradient = [](const Spot& a, const Spot& b) { return a.gradient < b.gradient; };
    const auto top = spots.end() - 1 - std::ssize(spots) / 5000;
    std::nth_element(spots.begin(), top, spots.end(), byGradient);
    steepest = top->gradient > 0 ? 1.15 * top->gradient : values.width();
    // Whole numbers are spread over their step, or they would fill the bins in stripes.
    const double grain = voxels.type == VoxelType::Float32 ? 0 : voxels.slope;
    for (std::size_t i = 0; i < spots.size(); ++i) {
        const Vec2 spread = Vec2(spots[i].value, spots[i].gradient) +
                            (Vec2(evenPointInCube(i)) - 0.5) * Vec2(grain, grain / 2);
        const Vec2 place =
            Vec2(values.fractionOf(spread.x), std::abs(spread.y) / steepest) * Vec2(bins);
        if (values.contains(spots[i].value) && place.y < bins.y)
            ++counts[std::size_t(place.y) * bins.x +
                     std::size_t(std::clamp(place.x, 0.0, bins.x - 1.0))];
    }

    std::erase_if(spots, [&](const Spot& spot) { return spot.gradient < steepest / 8; });
    std::vector<Boundary> traced;
    for (std::size_t i = 0; i < spots.size(); i += spots.size() / mostTraced + 1) {
        const Int3& voxel = spots[i].voxel;
        const Vec3 step = derivatives.stepAlong(glm::normalize(derivatives.gradientAt(voxel)));
        traced.push_back(
            {{plateauFrom(voxels, voxel, step, -1), plateauFrom(voxels, voxel, step, 1)},
             spots[i].gradient});
    }
    progress.report(0.8);
    std::erase_if(
        traced, [&](const Boundary& each) { return !(each.sides.width() > values.width() / 20); });
    boundaries = clustersOf(std::move(traced), values.width() / 25);
}

std::vector<Preset> BoundarySurvey::suggestions(const TransferFunction& current) const {
    Preset all{.name = "All boundaries",
               .kind = Preset::Kind::Absolute,
               .function = current,
               .description = "The commonest boundaries between materials, the outer ones faint"};
    all.function.regions.clear();
    all.function.gradientOpacity.clear();
    std::vector<Preset> presets;
    for (const auto& [sides, gradient] : boundaries) {
        const auto shown = [&](double value) {
            return formatNumber(roundedTo(value, values.width() / 100) + 0.0);
        };
        Region region{shown(sides.low) + " to " + shown(sides.high),
                      Region::Shape::Triangle,
                      sides,
                      {0.15 * gradient, 1.3 * gradient},
                      materialColor(presets.size()),
                      0.9};
        presets.push_back({.name = region.name,
                           .kind = Preset::Kind::Absolute,
                           .function = all.function,
                           .description = "The boundary between materials of these values"});
        presets.back().function.regions = {region};
        region.opacity =
            0.04 + 0.8 * std::pow(std::max(values.fractionOf(sides.at(0.5)), 0.0), 2.5);
        all.function.regions.push_back(region);
    }
    if (presets.size() > 1)
        presets.insert(presets.begin(), all);
    return presets;
}

} // namespace lucida
