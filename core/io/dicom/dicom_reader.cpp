// DICOM: a folder, or any one file, which stands for its series.
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/io/dicom/dicom_series.h"
#include "core/io/folders.h"
#include "core/io/reader.h"
#include "core/volume/volume.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <set>

namespace lucida {
namespace {

/// Discs and exports keep their series a few folders down.
constexpr int folderDepth = 5;

/// The marker after the preamble, or else a first element that only DICOM without one has.
bool isDicom(std::string_view start) {
    using namespace std::string_view_literals;
    return start.size() >= 132 &&
           (start.substr(128, 4) == "DICM" ||
            std::ranges::count(std::array{"\x08\0\0\0\x04\0\0\0"sv, "\x08\0\x05\0\x0A\0\0\0"sv,
                                          "\x08\0\x05\0CS\x0A\0"sv},
                               start.substr(0, 8)) > 0 ||
            start.starts_with("\x08\0\x08\0"sv) || start.starts_with("\x08\0\x16\0"sv));
}

bool isDicomFile(const Path& path) {
    try {
        return isDicom(readFileStart(path, 132));
    } catch (const Error&) {
        return false;
    }
}

struct Study {
    explicit Study(const ReadRequest& request, const Progress& progress) {
        // The index of a disc stands for the disc.
        const bool whole = is_directory(request.path) || hasSuffix(request.path, "dicomdir");
        const Path folder =
            is_directory(request.path) ? request.path : absolute(request.path).parent_path();
        const Path named = whole ? Path() : folder / request.path.filename();
        std::vector<Path> paths;
        if (!whole)
            paths.push_back(named);
        for (const Path& path : filesIn(folder, whole ? folderDepth : 0)) {
            progress.report(0);
            if (path != named)
                (isDicomFile(path) ? paths : others).push_back(path);
        }
        scan = scanDicom(paths, progress);
        for (const DicomFailure& failure : scan.failures)
            if (failure.path == named)
                throw Error(failure.cause);
        if (scan.files.empty())
            throw Error(scan.failures.empty() ? "it holds no DICOM images"
                                              : scan.failures[0].path.filename().string() + ": " +
                                                    scan.failures[0].cause);
        series = groupSeries(scan);
        if (!whole && request.part.empty())
            std::erase_if(series, [](const DicomSeries& one) {
                return std::ranges::count(one.frames, 0U, &DicomFrame::file) == 0;
            });
    }

    const DicomFile& fileOf(const DicomSeries& one) const { return scan.files[one.frames[0].file]; }

    DicomScan scan;
    std::vector<DicomSeries> series;
    std::vector<Path> others; ///< Files that are not DICOM.
};

std::vector<Part> partsOf(const Study& study) {
    std::vector<Part> parts;
    for (const DicomSeries& series : study.series) {
        const DicomFile& file = study.fileOf(series);
        parts.push_back(
            {series.id,
             std::string(
                 trimmed(fmt::format("{}  {} {}", series.id, file.modality, file.description))),
             fmt::format("{} × {}, {} image{}", file.layout.size[0], file.layout.size[1],
                         series.frames.size(), series.frames.size() > 1 ? "s" : "")});
    }
    return parts;
}

std::string listOf(const Study& study) {
    std::vector<std::string> names;
    for (const Part& part : partsOf(study))
        if (names.size() < 20)
            names.push_back(fmt::format("{} ({})", part.title, part.detail));
    return joined(names, "; ") + (study.series.size() > names.size() ? "; and more" : "");
}

/// A file that cannot be read and is named like the series' own is taken to be one of its slices.
void accountForUnreadable(const Study& study, const DicomSeries& series,
                          std::vector<std::string>& warnings) {
    std::set<std::string> patterns;
    for (const DicomFrame& frame : series.frames)
        patterns.insert(namePattern(study.scan.files[frame.file].path));
    for (const Path& path : study.others)
        if (patterns.contains(namePattern(path)))
            throw FileError(
                path.filename(),
                "it is named like the other slices, but is empty, unreadable or not DICOM");
    for (const auto& [path, cause, mayBeNoImage] : study.scan.failures) {
        // Where series are mixed, so may reports be, and one that is damaged may be of any series.
        const bool alone = study.scan.frames.size() == series.frames.size();
        if (patterns.contains(namePattern(path)) && (alone || !mayBeNoImage))
            throw FileError(path.filename(), cause);
        if (!mayBeNoImage || patterns.contains(namePattern(path)))
            warnings.push_back(path.filename().string() + " is left out: " + cause);
    }
}

/// Fills each slice of the grid from the two positions on either side of it.
Samples interpolated(const Samples& given, const DicomStack& stack) {
    Samples grid{given.layout};
    grid.layout.size[2] = stack.slices;
    grid.bytes = Bytes(grid.layout.byteCount());
    const std::size_t area = grid.bytes.size() / sizeof(float) / stack.slices / grid.layout.steps;
    const std::vector<double>& places = stack.places;
    parallelEach(int(stack.slices * grid.layout.steps), [&](int slice) {
        const int z = slice % stack.slices;
        const std::size_t before =
            std::upper_bound(places.begin() + 1, places.end() - 1, z) - places.begin() - 1;
        const double share = Range{places[before], places[before + 1]}.fractionOf(z);
        const auto weight =
            float(std::abs(share - std::round(share)) < 1e-3 ? std::round(share) : share);
        const float* from =
            &given.bytes.as<float>()[(slice / stack.slices * places.size() + before) * area];
        for (std::size_t i = 0; i < area; ++i)
            grid.bytes.as<float>()[slice * area + i] = std::lerp(from[i], from[area + i], weight);
    });
    return grid;
}

/// As they are stored if all frames are scaled alike, and otherwise as physical values in floats.
Samples readPixels(const Study& study, const DicomStack& stack, const Progress& progress) {
    const DicomFrame& first = stack.positions[0][0];
    Samples samples{study.scan.files[first.file].layout};
    samples.layout.size[2] = std::ssize(stack.positions);
    samples.layout.steps = std::ssize(stack.positions[0]);

    std::vector<DicomFile> files;
    std::map<std::size_t, std::size_t> listed;
    std::map<std::pair<std::size_t, std::size_t>, std::pair<const DicomFrame*, std::size_t>> slots;
    bool stored = stack.even;
    for (std::size_t z = 0; z < stack.positions.size(); ++z)
        for (std::size_t t = 0; t < stack.positions[z].size(); ++t) {
            const DicomFrame& frame = stack.positions[z][t];
            const DicomFile& file = study.scan.files[frame.file];
            if (listed.emplace(frame.file, files.size()).second)
                files.push_back(file);
            slots[{listed[frame.file], frame.index}] = {&frame, t * stack.positions.size() + z};
            stored = stored && frame.slope == first.slope && frame.intercept == first.intercept &&
                     file.layout.type == samples.layout.type;
        }
    if (stored) {
        samples.slope = first.slope;
        samples.intercept = first.intercept;
    } else {
        samples.layout.type = SampleType::Float32;
    }
    samples.bytes = Bytes(samples.layout.byteCount());
    decodeDicom(files, progress, [&](std::size_t file, std::size_t index, const Bytes& pixels) {
        const auto slot = slots.find({file, index});
        if (slot == slots.end())
            return;
        const DicomFrame& frame = *slot->second.first;
        std::byte* to =
            samples.bytes.data() + samples.bytes.size() / slots.size() * slot->second.second;
        if (stored)
            std::memcpy(to, pixels.data(), pixels.size());
        else
            visitSampleType(files[file].layout.type, [&]<class T>(T) {
                std::ranges::transform(pixels.as<T>(), reinterpret_cast<float*>(to), [&](T value) {
                    return float(double(value) * frame.slope + frame.intercept);
                });
            });
    });
    return stack.even ? std::move(samples) : interpolated(samples, stack);
}

DatasetPtr readDicom(const ReadRequest& request) {
    const Study study(request, request.progress.part(0, 0.2));
    const auto series = std::ranges::find_if(study.series, [&](const DicomSeries& one) {
        return request.part.empty() || request.part == one.id ||
               request.part == study.fileOf(one).series;
    });
    if (series == study.series.end())
        throw Error(
            fmt::format("it has no series {}, only: {}", inQuotes(request.part), listOf(study)));
    const DicomStack stack(series->frames);
    std::vector<std::string> warnings = stack.warnings;
    accountForUnreadable(study, *series, warnings);
    if (request.part.empty() && study.series.size() > 1)
        warnings.push_back(
            fmt::format("the first of {} series is open, and PATH:NUMBER picks another: {}",
                        study.series.size(), listOf(study)));

    Samples samples = readPixels(study, stack, request.progress.part(0.2, 0.9));
    const DicomFile& middle = study.scan.files[stack.positions[stack.positions.size() / 2][0].file];
    samples.kind = samples.layout.components == 3 ? ValueKind::Color
                   : middle.modality == "SEG"     ? ValueKind::Labels
                                                  : ValueKind::Continuous;
    auto volume = std::make_shared<Volume>(samples.layout.gridSize(), stack.indexToWorld);
    volume->addField(middle.modality == "CT" ? "HU" : "intensity", std::move(samples));
    volume->fields.front().firstWindow = middle.window;
    volume->unit = "mm";
    volume->anatomical = true;
    volume->warnings = warnings;
    return volume;
}

std::vector<Path> filesOfSeries(const ReadRequest& request) {
    const Study study(request, request.progress);
    std::vector<Path> files;
    for (const DicomFrame& frame : study.series.at(0).frames)
        files.push_back(study.scan.files[frame.file].path);
    return files;
}

} // namespace

Reader dicomReader() {
    return {
        .name = "DICOM",
        .extensions = {".dcm", ".dicom", ".ima"},
        .recognizes = isDicom,
        .read = readDicom,
        .parts =
            [](const ReadRequest& request) { return partsOf(Study(request, request.progress)); },
        .claimsFolder =
            [](const Path& folder) {
                return std::ranges::any_of(filesIn(folder, folderDepth), isDicomFile);
            },
        .seriesOf = filesOfSeries};
}

} // namespace lucida
