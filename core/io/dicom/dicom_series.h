// Sorts DICOM frames into volumes, and works out where each lies.
#pragma once

#include "core/io/dicom/dicom_files.h"

namespace lucida {

/// The frames of one series that share a size, a spacing and an orientation.
struct DicomSeries {
    std::string id; ///< The series number, with a suffix if that alone is not unique.
    std::vector<DicomFrame> frames;
};

/// The one with the most frames first.
std::vector<DicomSeries> groupSeries(const DicomScan& scan);

struct DicomStack {
    /// Throws an Error if the frames do not make a volume.
    explicit DicomStack(std::vector<DicomFrame> all);

    /// For each position along the normal, its frames in order of time.
    std::vector<std::vector<DicomFrame>> positions;
    /// For each position, where it is among the slices of the grid. They are 0, 1, 2 and so on
    /// unless the series is unevenly spaced.
    std::vector<double> places;
    int slices = 1;
    /// Sheared if the gantry was tilted.
    Mat4 indexToWorld{1};
    std::vector<std::string> warnings;

    bool even = true;

private:
    void gather(std::vector<DicomFrame> all);
    void place();
};

} // namespace lucida
