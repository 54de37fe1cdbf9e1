#include "tests/core/io/phantom.h"

#include <fmt/core.h>
#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace lucida::test::phantom {
namespace {

const Mat4 flipToRas(scaling({-1, -1, 1}));

std::string numbers(const Vec3& v, const char* separator) {
    return fmt::format("{1}{0}{2}{0}{3}", separator, v.x, v.y, v.z);
}

std::string asText() {
    std::string text;
    for (const int value : voxels())
        text += std::to_string(value) + " ";
    return text;
}

std::string withCrLf(const std::string& text) {
    std::string result;
    for (const char letter : text)
        result += letter == '\n' ? "\r\n" : std::string(1, letter);
    return result;
}

std::string nifti1WithQuaternion() {
    std::string header = nifti1Header();
    put<std::int16_t>(header, 252, 1);
    put<std::int16_t>(header, 254, 0);
    glm::dquat turn(Mat3(flipToRas) * directions());
    turn = turn.w < 0 ? -turn : turn;
    const Vec3 offset = transformPoint(flipToRas, origin);
    std::size_t at = 252;
    for (const double number : {turn.x, turn.y, turn.z, offset.x, offset.y, offset.z})
        put(header, at += 4, float(number));
    return header;
}

std::string nifti2Header() {
    std::string header(544, '\0');
    put<std::int32_t>(header, 0, 540);
    header.replace(4, 8, std::string("n+2\0\r\n\032\n", 8));
    put<std::int16_t>(header, 12, 4);
    put<std::int16_t>(header, 14, 16);
    put<std::int64_t>(header, 16, 3);
    put<std::int64_t>(header, 168, 544);
    put<std::int32_t>(header, 348, 1);
    for (int i = 0; i < 3; ++i) {
        put<std::int64_t>(header, 24 + 8 * i, size[i]);
        put(header, 112 + 8 * i, spacing[i]);
        for (int j = 0; j < 4; ++j)
            put(header, 400 + 32 * i + 8 * j, (flipToRas * placement())[j][i]);
    }
    return header;
}

Format oneFile(const std::string& name, const std::string& extension, const std::string& contents) {
    return {name, [=](const TempFolder& folder, const std::string& stem) {
                return folder.write(stem + extension, contents);
            }};
}

Format headerAndImage(const std::string& name, const std::string& magic, const Mat4& where) {
    std::string header = nifti1Header().substr(0, 344) + magic + '\0';
    put(header, 108, 0.0F);
    return {name,
            [=](const TempFolder& folder, const std::string& stem) {
                folder.write(stem + ".hdr", header);
                return folder.write(stem + ".img", bytesOf(voxels()));
            },
            where, false};
}

std::string writeNrrdSlices(const TempFolder& folder, const std::string& stem) {
    const std::size_t slice = std::size_t(2) * size.x * size.y;
    for (int z = 0; z < size.z; ++z)
        folder.write(fmt::format("{}.{:03}", stem, 8 + z),
                     "skip" + bytesOf(voxels()).substr(z * slice, slice));
    return folder.write(stem + ".nhdr",
                        nrrdHeader() + "encoding: raw\nendian: little\nbyte skip: 4\ndata file: " +
                            stem + ".%03d 8 11 1\n");
}

} // namespace

Mat3 directions() {
    return rotation({1, 2, 3}, 40);
}

Mat4 placement() {
    return affine(directions() * scaling(spacing), origin);
}

std::vector<std::int16_t> voxels() {
    std::vector<std::int16_t> values;
    for (int z = 0; z < size.z; ++z)
        for (int y = 0; y < size.y; ++y)
            for (int x = 0; x < size.x; ++x)
                values.push_back(std::int16_t(valueAt({x, y, z})));
    return values;
}

std::string swapped(std::string bytes, std::size_t width) {
    for (std::size_t i = 0; i < bytes.size(); i += width)
        std::reverse(&bytes[i], &bytes[i + width]);
    return bytes;
}

std::string nifti1Header(bool bigEndian) {
    std::string header(352, '\0');
    put<std::int32_t>(header, 0, 348, bigEndian);
    for (const auto& [offset, value] : {std::pair{40, 3}, {70, 4}, {72, 16}, {254, 1}})
        put(header, offset, std::int16_t(value), bigEndian);
    put(header, 108, 352.0F, bigEndian);
    for (int i = 0; i < 3; ++i) {
        put(header, 42 + 2 * i, std::int16_t(size[i]), bigEndian);
        put(header, 80 + 4 * i, float(spacing[i]), bigEndian);
        for (int j = 0; j < 4; ++j)
            put(header, 280 + 16 * i + 4 * j, float((flipToRas * placement())[j][i]), bigEndian);
    }
    return header.replace(344, 3, "n+1");
}

std::string nrrdHeader(bool ras) {
    const Mat4 m = ras ? flipToRas * placement() : placement();
    return fmt::format("NRRD0004\n# a comment\ntype: short\ndimension: 3\nspace: {}\nsizes: {}\n"
                       "space directions: ({}) ({}) ({})\nspace origin: ({})\n",
                       ras ? "RAS" : "left-posterior-superior", numbers(size, " "),
                       numbers(m[0], ","), numbers(m[1], ","), numbers(m[2], ","),
                       numbers(m[3], ","));
}

std::string metaHeader() {
    const Mat3 d = directions();
    return fmt::format(
        "ObjectType = Image\nNDims = 3\nDimSize = {}\nElementSpacing = {}\nOffset = {}\n"
        "TransformMatrix = {} {} {}\nElementType = MET_SHORT\n",
        numbers(size, " "), numbers(spacing, " "), numbers(origin, " "), numbers(d[0], " "),
        numbers(d[1], " "), numbers(d[2], " "));
}

std::vector<Format> handWrittenFormats() {
    const std::string raw = bytesOf(voxels());
    const auto detachedMeta = [=](const TempFolder& folder, const std::string& stem) {
        folder.write(stem + ".RAW", swapped(raw));
        return folder.write(stem + ".MHD",
                            withCrLf(metaHeader() +
                                     "BinaryDataByteOrderMSB = True\nElementDataFile = " + stem +
                                     ".raw\n"));
    };
    return {
        oneFile("Nifti1", ".nii", nifti1Header() + raw),
        oneFile("Nifti1BigEndianGzipped", ".NII.GZ", gzipped(nifti1Header(true) + swapped(raw))),
        oneFile("Nifti1Quaternion", ".nii", nifti1WithQuaternion() + raw),
        oneFile("Nifti2", ".nii", nifti2Header() + raw),
        headerAndImage("NiftiPair", "ni1", placement()),
        headerAndImage("Analyze", std::string(3, '\0'), Mat4(scaling(spacing * Vec3(1, -1, 1)))),
        oneFile("NrrdLps", ".nrrd", nrrdHeader() + "encoding: raw\nendian: little\n\n" + raw),
        oneFile("NrrdRasGzippedCrLf", ".NRRD",
                withCrLf(nrrdHeader(true) + "encoding: gzip\nendian: big\n\n") +
                    gzipped(swapped(raw))),
        oneFile("NrrdText", ".nrrd", nrrdHeader() + "encoding: ascii\n\n" + asText()),
        {"NrrdSlices", writeNrrdSlices, placement(), false},
        oneFile("MetaImage", ".mha", metaHeader() + "ElementDataFile = LOCAL\n" + raw),
        {"MetaImageDetachedCrLf", detachedMeta, placement(), false},
    };
}

} // namespace lucida::test::phantom
