// One small object, rotated, offset and unevenly spaced, and writers that save it in each format
// straight from that format's specification.
#pragma once

#include "core/base/math.h"
#include "tests/support/files.h"

#include <functional>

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

} // namespace lucida::test::phantom
