#include "core/io/dicom/dicom_series.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

namespace lucida {
namespace {

Vec3 normalOf(const DicomFrame& frame) {
    return glm::normalize(glm::cross(frame.row, frame.column));
}

bool stackable(const DicomScan& scan, const DicomFrame& a, const DicomFrame& b) {
    const SampleLayout& x = scan.files[a.file].layout;
    const SampleLayout& y = scan.files[b.file].layout;
    return x.size[0] == y.size[0] && x.size[1] == y.size[1] && x.components == y.components &&
           glm::distance(a.row, b.row) + glm::distance(a.column, b.column) < 2e-3 &&
           glm::distance(Vec2(a.spacing), Vec2(b.spacing)) < 1e-3 * a.spacing.x;
}

/// A spacing that every depth is a whole number of if there is one that is not too fine, so that
/// each slice keeps its exact values. Otherwise about the smallest gap.
int slicesFor(const std::vector<double>& depths) {
    double smallest = infinity;
    for (std::size_t i = 1; i < depths.size(); ++i)
        smallest = std::min(smallest, depths[i] - depths[i - 1]);
    const double most = 8 * double(depths.size());
    for (int parts = 1; parts <= 5 && depths.back() / smallest * parts <= most; ++parts) {
        const double gaps = std::round(depths.back() / smallest * parts);
        if (std::ranges::all_of(depths, [&](double depth) {
                return std::abs(std::remainder(depth / depths.back() * gaps, 1)) < 0.02;
            }))
            return int(gaps) + 1;
    }
    return int(std::min(std::ceil(depths.back() / smallest), most)) + 1;
}

} // namespace

std::vector<DicomSeries> groupSeries(const DicomScan& scan) {
    std::vector<DicomSeries> all;
    std::map<std::string, std::vector<std::size_t>> byUid;
    std::set<std::tuple<std::string, std::size_t, std::array<double, 3>, std::vector<double>>> seen;
    for (const DicomFrame& frame : scan.frames) {
        const DicomFile& file = scan.files[frame.file];
        const Vec3 at = frame.position.value_or(Vec3(0));
        if (!file.instance.empty() &&
            !seen.insert(
                     {file.series + file.instance, frame.index, {at.x, at.y, at.z}, frame.sequence})
                 .second)
            continue; // A second copy of a file.
        std::vector<std::size_t>& candidates = byUid[file.series];
        auto match = std::ranges::find_if(
            candidates, [&](std::size_t i) { return stackable(scan, all[i].frames[0], frame); });
        if (match == candidates.end()) {
            match = candidates.insert(match, all.size());
            all.push_back({file.seriesNumber.empty() ? "1" : file.seriesNumber, {}});
        }
        all[*match].frames.push_back(frame);
    }
    std::ranges::stable_sort(all, std::greater(),
                             [](const DicomSeries& series) { return series.frames.size(); });
    std::map<std::string, int> uses;
    for (DicomSeries& series : all)
        if (const int use = ++uses[series.id]; use > 1)
            series.id += "." + std::to_string(use);
    return all;
}

DicomStack::DicomStack(std::vector<DicomFrame> all) {
    gather(std::move(all));
    place();
}

void DicomStack::gather(std::vector<DicomFrame> all) {
    std::ranges::stable_sort(all, {}, &DicomFrame::sequence);
    const Vec3 normal = normalOf(all[0]);
    if (!std::ranges::all_of(all,
                             [](const DicomFrame& frame) { return frame.position.has_value(); })) {
        for (std::size_t i = 0; i < all.size(); ++i)
            all[i].position = normal * (double(i) * all[0].spacing.z);
        warnings.emplace_back(
            "it does not give the positions of its slices, so they are stacked by their numbers");
    }
    const double samePlace = 0.02 * std::min(all[0].spacing.x, all[0].spacing.z);
    std::ranges::stable_sort(
        all, {}, [&](const DicomFrame& frame) { return glm::dot(*frame.position, normal); });
    for (DicomFrame& frame : all) {
        if (positions.empty() ||
            glm::dot(*frame.position - *positions.back()[0].position, normal) > samePlace)
            positions.emplace_back();
        positions.back().push_back(std::move(frame));
    }
    const std::size_t steps =
        std::ranges::min_element(positions, {}, [](auto& frames) { return frames.size(); })->size();
    for (std::vector<DicomFrame>& frames : positions) {
        std::ranges::stable_sort(frames, {}, &DicomFrame::sequence);
        frames.resize(steps);
    }
    if (const std::size_t extra = all.size() - steps * positions.size(); extra > 0)
        warnings.push_back(
            fmt::format("some positions have more images than others, so {} are left out", extra));
}

void DicomStack::place() {
    const DicomFrame& first = positions.front().front();
    const Vec3 normal = normalOf(first);
    const Vec3 span = *positions.back().front().position - *first.position;
    if (!std::isfinite(glm::length(span)))
        throw Error("the positions of its slices are not finite");
    std::vector<double> depths;
    for (const std::vector<DicomFrame>& frames : positions)
        depths.push_back(glm::dot(*frames[0].position - *first.position, normal));
    if (positions.size() == 1) {
        places = {0};
        indexToWorld =
            affine(Mat3(first.row, first.column, normal) * scaling(first.spacing), *first.position);
        return;
    }

    // Positions are printed to a few decimals, so a little unevenness is only rounding.
    const double mean = depths.back() / double(depths.size() - 1);
    double aside = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
        even = even && std::abs(depths[i] - double(i) * mean) <= 0.02 * mean;
        aside =
            std::max(aside, glm::distance(*positions[i][0].position,
                                          *first.position + span * (depths[i] / depths.back())));
    }
    slices = even ? int(depths.size()) : slicesFor(depths);
    for (std::size_t i = 0; i < depths.size(); ++i)
        places.push_back(even ? double(i) : depths[i] / depths.back() * (slices - 1));
    indexToWorld =
        affine({first.row * first.spacing.x, first.column * first.spacing.y, span / (slices - 1.0)},
               *first.position);
    if (!even)
        warnings.push_back(fmt::format("its {} slices are unevenly spaced, or some are missing; "
                                       "they are interpolated to {}, {} mm apart",
                                       depths.size(), slices,
                                       formatNumber(depths.back() / (slices - 1), 4)));
    if (aside > first.spacing.x / 2)
        warnings.push_back(fmt::format(
            "its slices are not in a straight row, and are shown up to {} mm from their places",
            formatNumber(aside, 3)));
}

} // namespace lucida
