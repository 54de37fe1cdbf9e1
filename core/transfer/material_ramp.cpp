#include "core/transfer/material_ramp.h"

#include "core/base/color.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

using Knot = MaterialRamp::Knot;

Vec4 materialAt(const TransferFunction& function, double value) {
    return {srgbToLinear(function.colorAt(value)),
            -std::log(std::max(1 - function.opacityAt(value), 1e-7))};
}

/// How far a knot is from the line between two others, where 1 is just too far.
double strayOf(const Knot& knot, const Knot& from, const Knot& to) {
    const Vec4 straight =
        glm::mix(from.material, to.material, Range{from.value, to.value}.fractionOf(knot.value));
    const Vec4& truth = knot.material;
    // Roots weigh dark colours as the eye does.
    const Vec3 colors =
        glm::abs(glm::sqrt(Vec3(straight) + 0.002) - glm::sqrt(Vec3(truth) + 0.002)) * 300.0;
    const double allowed =
        std::min(std::max(from.material.w, to.material.w) / 300, truth.w / 50) + 1e-7;
    return std::max(truth.w > 0 || straight.w > 0 ? std::max({colors.x, colors.y, colors.z}) : 0,
                    std::abs(straight.w - truth.w) / allowed);
}

/// Appends samples after the last one, up to `to`, closer together where the function bends.
void sampleUpTo(const TransferFunction& function, const Knot& to, int depth,
                std::vector<Knot>& samples) {
    const Knot from = samples.back();
    const double value = (from.value + to.value) / 2;
    const Knot middle{value, materialAt(function, value)};
    if (depth < 2 || (depth < 16 && strayOf(middle, from, to) > 0.25)) {
        sampleUpTo(function, middle, depth + 1, samples);
        sampleUpTo(function, to, depth + 1, samples);
    } else {
        samples.push_back(to);
    }
}

std::vector<Knot> samplesOf(const TransferFunction& function, Range values) {
    std::vector<double> bends{values.low, values.high};
    for (const OpacityPoint& point : function.opacity)
        bends.push_back(values.clamp(point.value));
    for (const ColorStop& stop : function.colors)
        bends.push_back(values.clamp(stop.value));
    std::sort(bends.begin(), bends.end());
    bends.erase(std::unique(bends.begin(), bends.end()), bends.end());
    std::vector<Knot> samples{{bends[0], materialAt(function, bends[0])}};
    for (std::size_t i = 1; i < bends.size(); ++i) {
        sampleUpTo(function, {bends[i], materialAt(function, std::nextafter(bends[i], -infinity))},
                   0, samples);
        const Vec4 after = materialAt(function, bends[i]);
        if (glm::distance(after, samples.back().material) > 1e-9)
            samples.push_back({bends[i], after});
        else
            samples.back().material = after;
    }
    return samples;
}

/// Each piece is made as long as it can be.
std::vector<Knot> fewest(const std::vector<Knot>& samples, double tolerance) {
    std::vector<Knot> knots{samples[0]};
    for (std::size_t from = 0; from + 1 < samples.size();) {
        const auto fits = [&](std::size_t to) {
            for (std::size_t i = from + 1; i < to; ++i)
                if (strayOf(samples[i], samples[from], samples[to]) > tolerance)
                    return false;
            return true;
        };
        std::size_t to = from + 1;
        std::size_t leap = 1;
        for (; to + leap < samples.size() && fits(to + leap); leap *= 2)
            to += leap;
        while ((leap /= 2) > 0)
            to += to + leap < samples.size() && fits(to + leap) ? leap : 0;
        knots.push_back(samples[from = to]);
    }
    return knots;
}

} // namespace

MaterialRamp::MaterialRamp(const TransferFunction& function, Range values) {
    const std::vector<Knot> samples = samplesOf(function, values);
    knots = fewest(samples, 1);
    for (double tolerance = 2; knots.size() > maxKnots; tolerance *= 4)
        knots = fewest(samples, tolerance);
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
        if (knots[i].material.w == 0 && knots[i + 1].material.w == 0)
            continue;
        // A value at a step may be rounded to either side of it.
        const double margin = knots[i].value == knots[i + 1].value ? 1e-7 * values.width() : 0;
        if (visible_.empty() || visible_.back().high < knots[i].value)
            visible_.push_back(
                {i == 0 && knots[0].material.w > 0 ? -infinity : knots[i].value - margin, 0});
        const bool isOpenEnded = i + 2 == knots.size() && knots.back().material.w > 0;
        visible_.back().high = isOpenEnded ? infinity : knots[i + 1].value + margin;
    }
}

bool MaterialRamp::shows(double low, double high) const {
    const auto first = std::partition_point(
        visible_.begin(), visible_.end(), [low](const Range& range) { return range.high <= low; });
    return first != visible_.end() && first->low < high;
}

} // namespace lucida
