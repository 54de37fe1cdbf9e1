// The calls to GDCM, which run in an isolated process.
#pragma once

#include "core/base/files.h"
#include "core/base/progress.h"
#include "core/volume/samples.h"

namespace lucida {

/// One image of a file, which may have many.
struct DicomFrame {
    std::size_t file = 0;           ///< In DicomScan::files.
    std::size_t index = 0;          ///< Within the file.
    std::optional<Vec3> position{}; ///< Of the first pixel's centre, in LPS millimetres.
    Vec3 row{1, 0, 0};              ///< The direction in which the column number rises.
    Vec3 column{0, 1, 0};
    Vec3 spacing{1}; ///< Along a row, along a column, and as stated between slices.
    double slope = 1;
    double intercept = 0;
    std::vector<double> sequence{}; ///< Orders frames that are at one position.
};

struct DicomFile {
    Path path;
    std::string instance; ///< Its UID.
    std::string series;   ///< The UID.
    std::string seriesNumber;
    std::string description;
    std::string modality;
    SampleLayout layout; ///< The frames are along z.
    std::optional<Range> window{};
};

struct DicomFailure {
    Path path;
    std::string cause;
    bool mayBeNoImage = false; ///< It could as well be a whole report or index.
};

struct DicomScan {
    std::vector<DicomFile> files;
    std::vector<DicomFrame> frames;
    std::vector<DicomFailure> failures;
};

/// Reads the headers. Throws only Cancelled.
DicomScan scanDicom(const std::vector<Path>& paths, const Progress& progress);

/// Calls `take` with the stored values of each frame of each file, in order. Colour comes as RGB.
/// Throws an Error that names the file.
void decodeDicom(
    const std::vector<DicomFile>& files, const Progress& progress,
    const std::function<void(std::size_t file, std::size_t frame, const Bytes&)>& take);

} // namespace lucida
