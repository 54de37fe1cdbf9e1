// NRRD. Teem parses the description of the array. The fields that lead to the voxels are kept from
// it, since it would pass a file's pattern to printf, and could not report progress.
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/payload.h"
#include "core/io/placement.h"
#include "core/io/reader.h"
#include "core/io/text_header.h"
#include "core/volume/bcc_volume.h"
#include "core/volume/volume.h"

#include <fmt/core.h>
#include <teem/nrrd.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace lucida {
namespace {

using NrrdPtr = std::unique_ptr<Nrrd, decltype(&nrrdNuke)>;

std::int64_t skipCount(std::string_view value) {
    const std::optional<double> count = parseNumber(value);
    if (!count || !Range{-1, 1e15}.contains(*count))
        throw Error(inQuotes(value) + " is not a number of bytes or lines to skip");
    return std::llround(*count);
}

/// Fills in where the voxels are, and returns the rest of the header.
std::string splitHeader(const Path& path, Payload& payload) {
    TextHeader header(path);
    const std::string_view magic = trimmed(header.nextLine().value_or(""));
    if (!magic.starts_with("NRRD000") && magic != "NRRD00.01")
        throw Error("it does not start with the word NRRD, as that format must");
    std::string description = "NRRD0005\n";
    for (auto line = header.nextLine(); line && !trimmed(*line).empty(); line = header.nextLine()) {
        const std::size_t colon = line->find(':');
        std::string field = lowerCase(line->substr(0, colon));
        std::erase(field, ' ');
        if (field == "lattice" && lowerCase(trimmed(*line)).ends_with(":=bcc"))
            description += "lattice:=bcc\n";
        if (line->starts_with('#') || (colon != std::string::npos && line->find(":=") == colon))
            continue;
        const std::string_view value = trimmed(line->substr(colon + 1));
        if (field == "datafile") {
            payload.files = namedDataFiles(path, value, header.rest());
            if (value.starts_with("LIST"))
                break;
        } else if (field == "lineskip") {
            payload.lineSkip = skipCount(value);
        } else if (field == "byteskip") {
            payload.byteSkip = skipCount(value);
        } else {
            description += std::string(trimmed(*line)) + "\n";
        }
    }
    payload.offset = payload.files.empty() ? header.offset() : 0;
    if (header.isWide() && payload.files.empty())
        payload.text = header.rest();
    return description;
}

/// Teem lists a message for each function that failed. The innermost two tell the cause.
std::string teemFailure() {
    const std::unique_ptr<char, decltype(&std::free)> text(biffGetDone(NRRD), std::free);
    std::vector<std::string> causes;
    for (const std::string_view line : split(text.get(), "\n"))
        if (const auto cause = trimmed(line.substr(line.find(':') + 1));
            !cause.starts_with("trouble") || cause.find('|') != std::string::npos)
            causes.emplace_back(cause.substr(0, 160));
    causes.erase(causes.begin(), causes.end() - std::min<std::ptrdiff_t>(2, std::ssize(causes)));
    return decodeText(joined(causes, ": "));
}

NrrdPtr parseDescription(const std::string& description, Payload& payload) {
    static std::mutex teemErrors; // Teem keeps them in a global.
    const std::scoped_lock lock(teemErrors);
    NrrdPtr nrrd(nrrdNew(), nrrdNuke);
    const std::unique_ptr<NrrdIoState, decltype(&nrrdIoStateNix)> state(nrrdIoStateNew(),
                                                                        nrrdIoStateNix);
    state->skipData = AIR_TRUE;
    if (nrrdStringRead(nrrd.get(), description.c_str(), state.get()) != 0)
        throw Error("its NRRD header is not valid: " + teemFailure());

    payload.bigEndian = state->endian == airEndianBig;
    if (state->encoding == nrrdEncodingGzip)
        payload.compression = Compression::Deflate;
    else if (state->encoding == nrrdEncodingBzip2)
        payload.compression = Compression::Bzip2;
    else if (state->encoding == nrrdEncodingAscii)
        payload.encoding = Payload::Encoding::Decimal;
    else if (state->encoding == nrrdEncodingHex)
        payload.encoding = Payload::Encoding::Hexadecimal;
    else if (state->encoding != nrrdEncodingRaw)
        throw Error(
            fmt::format("its encoding {} is not supported", inQuotes(state->encoding->name)));
    return nrrd;
}

/// The part of a vector in the array's space that is not time, or zero if it has none.
Vec3 spatialPart(const Nrrd& nrrd, const double* vector) {
    Vec3 part(0);
    for (int i = 0; i < int(std::min(nrrd.spaceDim, 3U)); ++i)
        part[i] = std::isnan(vector[i]) ? 0 : vector[i];
    return part;
}

/// A letter of SampleLayout::order for each axis.
std::string rolesOfAxes(const Nrrd& nrrd) {
    const std::span axes(nrrd.axis, nrrd.dim);
    const auto directed = [&](auto& axis) {
        return spatialPart(nrrd, axis.spaceDirection) != Vec3(0);
    };
    const bool anyDirected = std::ranges::any_of(axes, directed);
    std::string roles;
    for (const NrrdAxisInfo& axis : axes) {
        const bool plain = axis.kind == nrrdKindUnknown || axis.kind == nrrdKindDomain ||
                           axis.kind == nrrdKindSpace;
        const bool series = axis.kind == nrrdKindTime || axis.kind == nrrdKindList;
        roles += directed(axis) || (plain && !anyDirected) ? 's' : series ? 't' : plain ? '?' : 'c';
    }
    // Where the header does not say, a short first axis holds components and any other is time.
    const bool shortFirst = axes[0].size <= 4 && axes[0].size < axes.back().size;
    if (std::ranges::count(roles, 's') > 3 && roles[0] == 's' && shortFirst)
        roles[0] = 'c';
    if (roles[0] == '?')
        roles[0] = axes[0].size <= 4 ? 'c' : 't';
    char next = 'x';
    for (char& role : roles)
        role = role == 's' && next <= 'z' ? next++ : role == 'c' ? 'c' : 't';
    return roles;
}

SampleLayout layoutOf(const Nrrd& nrrd, const std::string& roles) {
    if (nrrd.type == nrrdTypeBlock)
        throw Error("its samples are opaque blocks, not numbers");
    // Teem's numeric types are in the order of ours.
    SampleLayout layout{.type = SampleType(nrrd.type - nrrdTypeChar), .order = ""};
    for (std::size_t i = 0; i < roles.size(); ++i) {
        const char role = roles[i];
        const auto size = std::int64_t(std::min<std::size_t>(nrrd.axis[i].size, INT64_MAX));
        if (size == 1)
            continue;
        if (layout.order.find(role) != std::string::npos)
            throw Error("it has more axes than three of space, one of time and one of components");
        layout.order += role;
        (role == 'c'   ? layout.components
         : role == 't' ? layout.steps
                       : layout.size[role - 'x']) = size;
    }
    for (const char role : std::string("xyzct"))
        if (layout.order.find(role) == std::string::npos)
            layout.order += role;
    return layout;
}

/// For an axis with no direction: its spacing, and the position of its first sample.
Vec2 spacingAndStart(const NrrdAxisInfo& axis) {
    const bool cells = axis.center != nrrdCenterNode;
    double spacing = axis.spacing;
    if (std::isnan(spacing))
        spacing = (axis.max - axis.min) / double(axis.size - (cells ? 0 : 1));
    if (!std::isnormal(spacing))
        spacing = 1;
    return {spacing, std::isnan(axis.min) ? 0 : axis.min + (cells ? spacing / 2 : 0)};
}

std::shared_ptr<Volume> placedVolume(const Nrrd& nrrd, const std::string& roles, const Int3& size) {
    Mat3 axes(1);
    Vec3 origin = spatialPart(nrrd, nrrd.spaceOrigin);
    const char* unitName = nrrd.spaceUnits[0];
    for (int i = 0; i < 3; ++i) {
        const std::size_t index = roles.find(char('x' + i));
        if (index == std::string::npos) {
            axes = i == 2 ? withThirdAxis(axes) : axes;
        } else if (const Vec3 direction = spatialPart(nrrd, nrrd.axis[index].spaceDirection);
                   direction != Vec3(0)) {
            axes[i] = direction;
        } else {
            const Vec2 along = spacingAndStart(nrrd.axis[index]);
            axes[i] *= along.x;
            origin[i] += along.y;
            unitName = unitName ? unitName : nrrd.axis[index].units;
        }
    }
    std::optional<std::string> unit = findLengthUnit(unitName ? unitName : "");

    static const std::map<int, Vec3> toLps{{nrrdSpaceRightAnteriorSuperior, {-1, -1, 1}},
                                           {nrrdSpaceRightAnteriorSuperiorTime, {-1, -1, 1}},
                                           {nrrdSpaceLeftAnteriorSuperior, {1, -1, 1}},
                                           {nrrdSpaceLeftAnteriorSuperiorTime, {1, -1, 1}},
                                           {nrrdSpaceLeftPosteriorSuperior, {1, 1, 1}},
                                           {nrrdSpaceLeftPosteriorSuperiorTime, {1, 1, 1}}};
    Mat4 placement = affine(axes, origin);
    if (const auto medical = toLps.find(nrrd.space); medical != toLps.end()) {
        const double millimetres = metresPerUnit(unit.value_or("mm")) * 1000;
        placement = Mat4(scaling(medical->second * millimetres)) * placement;
        unit = "mm";
    }
    auto volume = std::make_shared<Volume>(size, placement);
    volume->unit = unit;
    volume->anatomical = toLps.contains(nrrd.space);
    return volume;
}

/// Its corners and centres have been read as two time steps.
DatasetPtr asBcc(const Volume& arrays) {
    if (arrays.timeSteps() != 2 || arrays.fields[0].components != 1)
        throw Error("a BCC lattice must have two arrays of scalars, along its last axis");
    const auto volume =
        makeBccVolume(arrays.size(), arrays.indexToWorld() * Mat4(Mat3(0.5)), arrays.fields[0].name,
                      [&](const Int3& at) { return arrays.step(0, at.x % 2).scalar->at(at / 2); });
    volume->unit = arrays.unit;
    volume->anatomical = arrays.anatomical;
    return volume;
}

DatasetPtr readNrrd(const ReadRequest& request) {
    Payload payload{.header = request.path};
    const NrrdPtr nrrd = parseDescription(splitHeader(request.path, payload), payload);
    const std::string roles = rolesOfAxes(*nrrd);
    const SampleLayout layout = layoutOf(*nrrd, roles);
    Samples samples = readSamples(layout, payload, request.progress.part(0, 0.9));
    const auto volume = placedVolume(*nrrd, roles, layout.gridSize());
    if (std::ranges::any_of(std::span(nrrd->axis, nrrd->dim), [](auto& axis) {
            return axis.kind == nrrdKindRGBColor || axis.kind == nrrdKindRGBAColor;
        }))
        samples.kind = ValueKind::Color;
    volume->addField("intensity", std::move(samples), request.path);
    return nrrdKeyValueSize(nrrd.get()) > 0 ? asBcc(*volume) : volume;
}

} // namespace

Reader nrrdReader() {
    return {.name = "NRRD",
            .extensions = {".nrrd", ".nhdr"},
            .recognizes =
                [](std::string_view start) {
                    return decodeText(start.substr(0, 10)).starts_with("NRRD");
                },
            .read = readNrrd};
}

} // namespace lucida
