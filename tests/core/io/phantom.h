// One small object, rotated, offset and unevenly spaced, and writers that save it in each format
// straight from that format's specification.
#pragma once

#include "core/base/math.h"
#include "tests/support/files.h"

#include <functional>
#include <map>

namespace lucida::test::phantom {

inline constexpr Int3 size(7, 5, 4);
inline constexpr Vec3 spacing(0.5, 1.25, 3);
inline constexpr Vec3 origin(-20, 35.5, 110);

/// The directions of its axes in LPS.
Mat3 directions();
/// To LPS millimetres.
Mat4 placement();

/// Linear, so that interpolation gives it exactly.
inline double valueAt(const Vec3& index) {
    return glm::dot(index, Vec3(3, 40, 500)) - 700;
}
std::vector<std::int16_t> voxels();
std::string swapped(std::string bytes, std::size_t width = 2);

/// Writes `value` at a byte offset of a binary header.
template <class T>
void put(std::string& header, std::size_t offset, T value, bool bigEndian = false) {
    const std::string bytes = bytesOf(std::vector{value});
    header.replace(offset, sizeof(T), bigEndian ? swapped(bytes, sizeof(T)) : bytes);
}

/// 352 bytes, with an sform.
std::string nifti1Header(bool bigEndian = false);
/// The lines up to the encoding.
std::string nrrdHeader(bool ras = false);
/// The lines before ElementDataFile.
std::string metaHeader();

struct DicomSlice {
    Vec3 position;
    std::vector<std::int16_t> pixels; ///< As stored, in rows of the phantom's length.
    int instance = 1;
    int series = 1;
    double slope = 1;
    double intercept = 0;
};

/// Slice `z` of the phantom. With `z` between slices, or `aside` in rows, it samples valueAt()
/// there.
DicomSlice dicomSlice(double z, double aside = 0);
/// A CT image in explicit little-endian, or for several slices an enhanced multi-frame one.
std::string dicomFile(const std::vector<DicomSlice>& slices);

/// GDCM cannot do this to an image as small as the phantom.
void compressAsJpeg2000(const std::string& path);

struct Hdf5Array {
    std::string path;
    std::vector<unsigned long long> shape;
    std::vector<std::int16_t> values; ///< If empty, none are written.
    std::map<std::string, std::vector<double>> attributes{};
};

std::string writeHdf5(const std::string& path, const std::vector<Hdf5Array>& arrays);

struct TiffOptions {
    const char* mode = "w";
    int compression = 1;
    bool tiled = false;
    std::string description{};
};

/// Pages of the phantom's width and height.
std::string writeTiff(const std::string& path, const std::vector<std::int16_t>& values,
                      const TiffOptions& options = {});

struct Format {
    std::string name;
    /// Returns what to open. Every file's name starts with `stem`.
    std::function<std::string(const TempFolder&, const std::string& stem)> write;
    /// Where the format can put the object.
    Mat4 placement = phantom::placement();
    /// Whether it is one file that its first bytes give away.
    bool selfContained = true;
};

/// Those with a header of plain text or fixed offsets, and those that a library writes.
std::vector<Format> handWrittenFormats();
std::vector<Format> libraryFormats();
std::vector<Format> dicomFormats();

} // namespace lucida::test::phantom
