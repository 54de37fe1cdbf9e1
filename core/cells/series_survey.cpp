#include "core/cells/series_survey.h"

#include "core/base/text.h"
#include "core/cells/even_places.h"
#include "core/volume/statistics.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

constexpr double keptValues = 60'000;
constexpr double evenPlaces = 2000;

constexpr std::array<const char*, 6> faultWords{
    "inverted, and drawn the right way out",
    "flat, with no volume",
    "repeated, and drawn once",
    "left out, with points that are not finite",
    "of a higher order than is drawn, and simplified",
    "left out, being of an unknown type",
};

std::array<std::size_t, 6> faultsIn(const Simplices& simplices) {
    const auto& [inverted, flat, repeated, unplaced] = simplices.faults;
    return {
        inverted, flat, repeated, unplaced, simplices.cells.simplified, simplices.cells.unknown};
}

} // namespace

void SeriesSurvey::add(CellSeries& series, const CellStep& step, std::size_t steps) {
    tallies_.resize(series.fields.size());
    std::array<std::size_t, 6> faults{};
    double allSimplices = 1;
    for (const auto& block : step)
        allSimplices += double(block->body->simplices->all.size());
    for (std::size_t b = 0; b < step.size(); ++b) {
        const BlockStep& block = *step[b];
        const Simplices& simplices = *block.body->simplices;
        CellSeries::Block& known = series.blocks[b];
        known.bounds.extend(block.body->bounds);
        if (known.cells == 0)
            std::tie(known.points, known.cells, known.tetrahedra) = std::tuple(
                simplices.ownPoints, simplices.cells.size(), simplices.neighbours.size());
        for (std::size_t i = 0; i < faults.size(); ++i)
            faults_[i] = std::max(faults_[i], faults[i] += faultsIn(simplices)[i]);

        const double share = double(simplices.all.size()) / allSimplices / double(steps);
        const std::vector<CellPlace> places =
            evenPlacesIn(*block.body, nullptr, std::size_t(std::ceil(evenPlaces * share)));
        for (std::size_t f = 0; f < tallies_.size(); ++f) {
            if (block.arrays[series.quantities[f].array].values.empty())
                continue;
            const Scalars scalars = block.derive(series.quantities[f]);
            Tally& tally = tallies_[f];
            tally.hasGaps = tally.hasGaps || scalars.hasGaps;
            if (!scalars.extremes)
                continue;
            tally.range = tally.range.united(
                {scalars.values[(*scalars.extremes)[0]], scalars.values[(*scalars.extremes)[1]]});
            const double count = double(scalars.values.size());
            // An irrational stride does not fall in step with the rows of a grid.
            const double stride = std::max(1.0, count / (keptValues * share) * std::sqrt(1.01));
            for (double i = 0; i < count; i += stride)
                tally.thinned.push_back(scalars.values[std::size_t(i)]);
            for (const auto& [simplex, weights] : places)
                if (const double value = glm::dot(Vec4(scalars.at(*simplex)), weights);
                    !std::isnan(value))
                    tally.byVolume.push_back(float(value));
        }
    }
}

void SeriesSurvey::conclude(CellSeries& series) {
    for (std::size_t i = 0; i < faults_.size(); ++i)
        if (faults_[i] > 0)
            series.warnings.push_back(fmt::format(
                "{} {} {}", faults_[i], faults_[i] == 1 ? "cell is" : "cells are", faultWords[i]));
    std::vector<std::string> gapped;
    for (std::size_t f = 0; f < tallies_.size(); ++f) {
        Tally& tally = tallies_[f];
        Field& field = series.fields[f];
        if (tally.hasGaps && series.quantities[f].kind == CellQuantity::Kind::Whole)
            gapped.push_back(inQuotes(field.name));
        if (tally.range.width() < 0)
            continue;
        tally.thinned.insert(tally.thinned.end(),
                             {float(tally.range.low), float(tally.range.high)});
        field.statistics = measureValues(tally.thinned);
        field.statistics.labels = {};
        std::sort(tally.byVolume.begin(), tally.byVolume.end());
        field.statistics.background =
            tally.byVolume.empty() ? tally.range.low : tally.byVolume[tally.byVolume.size() / 2];
    }
    if (!gapped.empty())
        series.warnings.push_back(
            joined(gapped, ", ") + (gapped.size() == 1 ? " has" : " have") +
            " NaN or infinite values, which are grey on surfaces and clear in volumes");
}

} // namespace lucida
