// MetaImage (.mhd and .mha). VTK 9.1's reader drops the direction matrix and passes a short file
// as whole, and the header is only lines of "key = value", so it is read here.
#include "core/base/text.h"
#include "core/io/payload.h"
#include "core/io/placement.h"
#include "core/io/reader.h"
#include "core/io/text_header.h"
#include "core/volume/volume.h"

#include <fmt/core.h>

#include <cmath>

namespace lucida {
namespace {

class Tags {
public:
    /// Reads up to ElementDataFile, which is always the last.
    explicit Tags(TextHeader& header) {
        while (!find({"ElementDataFile"})) {
            const std::optional<std::string_view> line = header.nextLine();
            if (!line)
                throw Error(
                    "it has no ElementDataFile line, so it is not a whole MetaImage header");
            if (const std::size_t sign = line->find('='); sign != std::string::npos)
                values_[lowerCase(trimmed(line->substr(0, sign)))] =
                    trimmed(line->substr(sign + 1));
        }
    }

    using Synonyms = std::initializer_list<const char*>;

    std::optional<std::string> find(Synonyms keys) const {
        for (const char* key : keys)
            if (const auto found = values_.find(lowerCase(key)); found != values_.end())
                return found->second;
        return std::nullopt;
    }

    std::string text(const char* key) const {
        if (std::optional<std::string> value = find({key}))
            return *value;
        throw Error(fmt::format("its header has no {}", key));
    }

    bool flag(Synonyms keys, bool otherwise) const {
        const std::optional<std::string> value = find(keys);
        return value ? lowerCase(*value).starts_with('t') || *value == "1" : otherwise;
    }

    /// At least as many numbers as `otherwise` has.
    std::vector<double> numbers(Synonyms keys, const std::vector<double>& otherwise) const {
        const std::optional<std::string> value = find(keys);
        if (!value)
            return otherwise;
        // The blank is the separator, so a comma would be a decimal one that shifts all the rest.
        const auto numbers = parseNumbers(*value);
        if (!numbers || numbers->size() < otherwise.size() ||
            numbers->size() != split(*value, " \t").size())
            throw Error(fmt::format("{} must be {} numbers, not {}", *keys.begin(),
                                    otherwise.size(), inQuotes(*value)));
        return *numbers;
    }

    std::int64_t integer(const char* key, double otherwise, std::size_t index = 0) const {
        const double value = numbers({key}, std::vector(index + 1, otherwise))[index];
        if (value != std::round(value) || std::abs(value) > 1e18)
            throw Error(fmt::format("{} must be whole numbers, not {}", key, inQuotes(text(key))));
        return std::int64_t(value);
    }

private:
    std::map<std::string, std::string> values_;
};

SampleType sampleTypeOf(const Tags& tags) {
    using enum SampleType;
    // MET_LONG has four bytes on every platform.
    static const std::map<std::string, SampleType, std::less<>> types{
        {"met_char", Int8},     {"met_uchar", UInt8},    {"met_short", Int16},
        {"met_ushort", UInt16}, {"met_int", Int32},      {"met_uint", UInt32},
        {"met_long", Int32},    {"met_ulong", UInt32},   {"met_long_long", Int64},
        {"met_float", Float32}, {"met_double", Float64}, {"met_ulong_long", UInt64}};
    const std::string name = lowerCase(tags.text("ElementType"));
    const auto type = types.find(name.substr(0, name.find("_array")));
    if (type == types.end())
        throw Error(inQuotes(tags.text("ElementType")) + " is not a MetaImage element type");
    return type->second;
}

/// The matrix lists the direction of each axis in turn. AnatomicalOrientation only describes it.
Mat4 placementOf(const Tags& tags, std::size_t rank) {
    const auto spacing = tags.numbers({"ElementSpacing", "ElementSize"}, std::vector(rank, 1.0));
    const auto offset = tags.numbers({"Offset", "Position", "Origin"}, std::vector(rank, 0.0));
    std::vector<double> identity(rank * rank);
    for (std::size_t i = 0; i < rank; ++i)
        identity[i * rank + i] = 1;
    const auto directions = tags.numbers({"TransformMatrix", "Rotation", "Orientation"}, identity);

    Mat3 axes(1);
    Vec3 origin(0);
    const int spatial = std::min(int(rank), 3);
    for (int axis = 0; axis < spatial; ++axis) {
        origin[axis] = offset[axis];
        for (int i = 0; i < spatial; ++i)
            axes[axis][i] = directions[axis * rank + i] * spacing[axis];
    }
    return affine(rank < 3 ? withThirdAxis(axes) : axes, origin);
}

Payload payloadOf(const Tags& tags, const TextHeader& header, const Path& path) {
    Payload payload{.header = path};
    const std::string file = tags.text("ElementDataFile");
    const std::int64_t headerSize = tags.integer("HeaderSize", 0);
    if (lowerCase(file) == "local")
        payload.offset = header.offset();
    else
        payload.files = namedDataFiles(path, file, header.rest());
    if (headerSize > 0)
        payload.offset = std::uint64_t(headerSize);
    if (tags.flag({"CompressedData"}, false))
        payload.compression = Compression::Deflate;
    else if (headerSize < 0)
        payload.byteSkip = Payload::atEnd;
    if (!tags.flag({"BinaryData"}, true))
        payload.encoding = Payload::Encoding::Decimal;
    payload.bigEndian = tags.flag({"BinaryDataByteOrderMSB", "ElementByteOrderMSB"}, false);
    return payload;
}

DatasetPtr readMetaImage(const ReadRequest& request) {
    TextHeader header(request.path);
    const Tags tags(header);
    const std::size_t listed = split(tags.text("DimSize"), " \t").size();
    const std::int64_t rank = tags.integer("NDims", double(listed));
    if (rank < 2 || rank > 4)
        throw Error(fmt::format("it has {} dimensions, and an image must have from 2 to 4", rank));

    SampleLayout layout{.type = sampleTypeOf(tags),
                        .components = tags.integer("ElementNumberOfChannels", 1)};
    for (std::size_t axis = 0; axis < std::size_t(rank); ++axis)
        (axis < 3 ? layout.size[axis] : layout.steps) = tags.integer("DimSize", 1, axis);
    const Mat4 placement = placementOf(tags, std::size_t(rank));

    Samples samples =
        readSamples(layout, payloadOf(tags, header, request.path), request.progress.part(0, 0.9));
    if (const double slope = tags.numbers({"ElementToIntensityFunctionSlope"}, {1})[0]; slope != 0)
        samples.slope = slope;
    samples.intercept = tags.numbers({"ElementToIntensityFunctionOffset"}, {0})[0];
    auto volume = std::make_shared<Volume>(layout.gridSize(), placement);
    volume->addField("intensity", std::move(samples), request.path);
    volume->anatomical = !tags.find({"AnatomicalOrientation"}).value_or("?").starts_with('?');
    volume->unit = "mm";
    return volume;
}

} // namespace

Reader metaImageReader() {
    return {.name = "MetaImage",
            .extensions = {".mhd", ".mha"},
            .recognizes =
                [](std::string_view start) {
                    return start.substr(0, 400).find("NDims") != std::string::npos &&
                           start.find("DimSize") != std::string::npos;
                },
            .read = readMetaImage};
}

} // namespace lucida
