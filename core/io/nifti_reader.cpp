// NIfTI-1, NIfTI-2 and Analyze 7.5, as one file or a pair, gzipped or not. The nifti library
// supplies the headers and their arithmetic. It fills a short file with zeros, so the voxels are
// read here.
#include "core/io/folders.h"
#include "core/io/payload.h"
#include "core/io/placement.h"
#include "core/io/reader.h"
#include "core/volume/volume.h"

#include <fmt/core.h>
#include <nifti2_io.h>

#include <bit>
#include <cmath>
#include <cstring>

namespace lucida {
namespace {

struct Flavour {
    int version = 0; ///< 0 is Analyze.
    bool swapped = false;
};

std::optional<Flavour> flavourOf(std::string_view start) {
    std::uint32_t size = 0;
    if (start.size() < sizeof(size))
        return std::nullopt;
    std::memcpy(&size, start.data(), sizeof(size));
    for (const bool swapped : {false, true}) {
        const std::uint32_t stated = swapped ? __builtin_bswap32(size) : size;
        if (stated == sizeof(nifti_2_header))
            return Flavour{2, swapped};
        if (stated == sizeof(nifti_1_header)) {
            const auto magic =
                start.substr(std::min(start.size(), offsetof(nifti_1_header, magic)));
            return Flavour{magic.starts_with("n+1") || magic.starts_with("ni1") ? 1 : 0, swapped};
        }
    }
    return std::nullopt;
}

/// The other half of a pair of .hdr and .img, either of which may be gzipped.
Path partnerOf(const Path& path, const std::string& extension) {
    Path plain = hasSuffix(path, ".gz") ? Path(path).replace_extension() : path;
    plain.replace_extension(extension);
    const Path gzipped = inAnyCase(plain.string() + ".gz");
    return !exists(inAnyCase(plain)) && exists(gzipped) ? gzipped : inAnyCase(plain);
}

template <class Header>
SampleLayout layoutOf(const Header& header) {
    struct Type {
        SampleType type;
        int channels;
    };
    using enum SampleType;
    static const std::map<int, Type> types{
        {DT_UINT8, {UInt8, 1}},       {DT_INT8, {Int8, 1}},         {DT_UINT16, {UInt16, 1}},
        {DT_INT16, {Int16, 1}},       {DT_UINT32, {UInt32, 1}},     {DT_INT32, {Int32, 1}},
        {DT_UINT64, {UInt64, 1}},     {DT_INT64, {Int64, 1}},       {DT_FLOAT32, {Float32, 1}},
        {DT_FLOAT64, {Float64, 1}},   {DT_RGB24, {UInt8, 3}},       {DT_RGBA32, {UInt8, 4}},
        {DT_COMPLEX64, {Float32, 2}}, {DT_COMPLEX128, {Float64, 2}}};
    const auto type = types.find(header.datatype);
    if (type == types.end())
        throw Error(fmt::format("its data type {} ({}) is not supported", header.datatype,
                                nifti_datatype_string(header.datatype)));
    if (header.dim[0] < 1 || header.dim[0] > 7)
        throw Error(
            fmt::format("it claims {} dimensions, and NIfTI has from 1 to 7", header.dim[0]));

    // Some writers leave 0 for an axis that is not used.
    const auto dim = [&](int axis) -> std::int64_t {
        return axis > header.dim[0] || (axis > 3 && header.dim[axis] == 0) ? 1 : header.dim[axis];
    };
    if (dim(6) != 1 || dim(7) != 1 || (type->second.channels > 1 && dim(5) != 1))
        throw Error("it has more axes than three of space, one of time and one of components");
    return {.type = type->second.type,
            .size = {dim(1), dim(2), dim(3)},
            .components = type->second.channels * dim(5),
            .steps = dim(4),
            .order = type->second.channels > 1 ? "cxyzt" : "xyztc"};
}

/// In LPS millimetres.
template <class Header>
Mat4 placementOf(const Header& h, int version, std::vector<std::string>& warnings) {
    Vec3 spacing(h.pixdim[1], h.pixdim[2], h.pixdim[3]);
    for (int axis = 0; axis < 3; ++axis)
        spacing[axis] = std::isnormal(spacing[axis]) ? std::abs(spacing[axis]) : 1;
    if (version == 0) // Analyze's usual order is towards the left, the front and the top.
        return Mat4(scaling(spacing * Vec3(1, -1, 1)));

    const int unit = XYZT_TO_SPACE(h.xyzt_units);
    const Mat4 toMillimetres(scaling(Vec3(unit == NIFTI_UNITS_METER    ? 1e3
                                          : unit == NIFTI_UNITS_MICRON ? 1e-3
                                                                       : 1)));
    const auto fromRows = [&](const auto* x, const auto* y, const auto* z) {
        return toMillimetres * rasToLps() *
               glm::transpose(Mat4(Vec4(x[0], x[1], x[2], x[3]), Vec4(y[0], y[1], y[2], y[3]),
                                   Vec4(z[0], z[1], z[2], z[3]), Vec4(0, 0, 0, 1)));
    };
    if (h.sform_code > 0) {
        const Mat4 sform = fromRows(h.srow_x, h.srow_y, h.srow_z);
        if (std::isnormal(glm::determinant(sform))) {
            const Vec3 ratio = spacingOf(sform) / (spacing * toMillimetres[0][0]);
            if (glm::distance(ratio, Vec3(1)) > 0.01)
                warnings.emplace_back(
                    "its sform and pixdim give different spacings; the sform is used");
            return sform;
        }
        warnings.emplace_back("its sform flattens the grid, so it is ignored");
    }
    if (h.qform_code > 0) {
        const nifti_dmat44 q = nifti_quatern_to_dmat44(
            h.quatern_b, h.quatern_c, h.quatern_d, h.qoffset_x, h.qoffset_y, h.qoffset_z, spacing.x,
            spacing.y, spacing.z, h.pixdim[0] < 0 ? -1 : 1);
        return fromRows(q.m[0], q.m[1], q.m[2]);
    }
    warnings.emplace_back("it states no orientation, so its axes are taken as they are stored");
    return toMillimetres * Mat4(scaling(spacing));
}

template <class Header>
DatasetPtr readWith(std::string_view start, Flavour flavour, const Path& headerPath,
                    const ReadRequest& request) {
    Header header{};
    if (start.size() < sizeof(header))
        throw Error(fmt::format("it ends after {} bytes, within its header of {}", start.size(),
                                sizeof(header)));
    std::memcpy(&header, start.data(), sizeof(header));
    if (flavour.swapped) // The fields that are used of Analyze lie where NIfTI-1 has them.
        swap_nifti_header(&header, std::max(flavour.version, 1));

    const SampleLayout layout = layoutOf(header);
    const bool oneFile = flavour.version > 0 && header.magic[1] == '+';
    const Path voxelPath = oneFile ? headerPath : partnerOf(headerPath, ".img");
    const auto offset = double(header.vox_offset);
    if (!Range{0, 1e15}.contains(offset))
        throw Error("its vox_offset is not a position in a file");
    const bool gzipped =
        oneFile ? readFileStart(voxelPath, 2) == "\x1f\x8b" : hasSuffix(voxelPath, ".gz");
    const Payload payload{
        .header = request.path,
        .files = {voxelPath},
        .compression = gzipped ? Compression::Deflate : Compression::None,
        .byteSkip = std::max<std::int64_t>(std::llround(offset), oneFile ? sizeof(header) + 4 : 0),
        .bigEndian = flavour.swapped != (std::endian::native == std::endian::big)};

    std::vector<std::string> warnings;
    const Mat4 placement = placementOf(header, flavour.version, warnings);
    Samples samples = readSamples(layout, payload, request.progress.part(0, 0.9));
    const bool isColor = header.datatype == DT_RGB24 || header.datatype == DT_RGBA32;
    if (std::isnormal(header.scl_slope) && !isColor) {
        samples.slope = header.scl_slope;
        samples.intercept = std::isfinite(header.scl_inter) ? header.scl_inter : 0;
    }
    if (header.intent_code == NIFTI_INTENT_LABEL && flavour.version > 0)
        samples.kind = ValueKind::Labels;
    auto volume = std::make_shared<Volume>(layout.gridSize(), placement);
    volume->addField("intensity", std::move(samples), request.path);
    volume->anatomical = flavour.version == 0 || header.sform_code > 0 || header.qform_code > 0;
    volume->unit = "mm";
    volume->warnings = warnings;
    return volume;
}

DatasetPtr readNifti(const ReadRequest& request) {
    const bool isImage = hasSuffix(request.path, ".img") || hasSuffix(request.path, ".img.gz");
    Path header = isImage ? partnerOf(request.path, ".hdr") : request.path;
    const bool lacksHeader = !exists(header);
    if (lacksHeader)
        header = request.path;
    const std::string start = InputStream(header).decompressIfGzipped().readText(1024);
    const std::optional<Flavour> flavour = flavourOf(start);
    if (!flavour)
        throw Error(lacksHeader ? "its header " + partnerOf(header, ".hdr").string() + " is missing"
                                : "it does not start with a NIfTI or Analyze header");
    return flavour->version == 2 ? readWith<nifti_2_header>(start, *flavour, header, request)
                                 : readWith<nifti_1_header>(start, *flavour, header, request);
}

} // namespace

Reader niftiReader() {
    return {.name = "NIfTI",
            .extensions = {".nii", ".nii.gz", ".hdr", ".hdr.gz", ".img", ".img.gz"},
            .recognizes =
                [](std::string_view start) {
                    const std::optional<Flavour> flavour = flavourOf(start);
                    return flavour && (flavour->version == 1 || start.substr(4).starts_with("n+2"));
                },
            .read = readNifti};
}

} // namespace lucida
