#include "core/io/raw_layout.h"

#include "core/base/byte_order.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <fstream>

namespace lucida {
namespace {

std::optional<SampleType> findType(std::string_view word) {
    using enum SampleType;
    static const std::map<std::string_view, SampleType> others{
        {"uchar", UInt8},   {"byte", UInt8},    {"u8", UInt8},      {"8bit", UInt8},
        {"short", Int16},   {"ushort", UInt16}, {"u16", UInt16},    {"16bit", UInt16},
        {"float", Float32}, {"f32", Float32},   {"double", Float64}};
    if (const auto* name = std::ranges::find(sampleTypeNames, word); name != sampleTypeNames.end())
        return SampleType(name - sampleTypeNames.begin());
    return others.contains(word) ? std::optional(others.at(word)) : std::nullopt;
}

std::optional<std::int64_t> wholeNumber(std::string_view text, double least) {
    const double number = parseNumber(text).value_or(-1);
    return number >= least && number <= 1e15 && number == std::round(number)
               ? std::optional(std::int64_t(number))
               : std::nullopt;
}

std::optional<std::array<std::int64_t, 3>> parseSize(std::string_view text) {
    const std::vector<std::string_view> words = split(text, "xX, ");
    std::array<std::int64_t, 3> size{};
    for (std::size_t i = 0; i < 3 && words.size() == 3; ++i)
        size[i] = wholeNumber(words[i], 1).value_or(0);
    return std::ranges::min(size) > 0 ? std::optional(size) : std::nullopt;
}

bool assign(RawLayout& layout, const std::string& key, const std::string& text) {
    const auto take = [](auto& target, const auto& value) {
        if (value)
            target = *value;
        return value.has_value();
    };
    if (key == "raw-size")
        return take(layout.samples.size, parseSize(text));
    if (key == "raw-type")
        return take(layout.samples.type, findType(text));
    if (key == "raw-components")
        return take(layout.samples.components, wholeNumber(text, 1));
    if (key == "raw-offset")
        return take(layout.offset, wholeNumber(text, 0));
    if (key == "raw-unit")
        return take(layout.unit, findLengthUnit(text));
    if (key == "raw-endian")
        return (layout.bigEndian = text == "big") || text == "little";
    const std::vector<double> n = parseNumbers(text).value_or(std::vector<double>());
    return take(layout.spacing, n.size() == 3 && std::ranges::min(n) > 0
                                    ? std::optional(Vec3(n[0], n[1], n[2]))
                                    : std::nullopt);
}

} // namespace

const std::vector<RawLayout::Option>& RawLayout::options() {
    static const std::vector<Option> all{
        {"raw-size", "XxYxZ", "Voxels along each axis; x varies fastest"},
        {"raw-type", "uint8|int16|float32|...", "The type of a voxel"},
        {"raw-spacing", "X,Y,Z", "The distances between voxels (default 1,1,1)"},
        {"raw-unit", "mm|um|...", "The unit of the spacing"},
        {"raw-endian", "little|big", "The byte order (default little)"},
        {"raw-offset", "BYTES", "The length of a header to pass over"},
        {"raw-components", "N", "Values for each voxel, such as 3 for RGB"}};
    return all;
}

void RawLayout::set(const std::string& key, const std::string& text) {
    const auto option = std::ranges::find(options(), key, &Option::key);
    if (option == options().end())
        throw UsageError("raw data has no option " + inQuotes(key));
    if (!assign(*this, key, lowerCase(trimmed(text))))
        throw UsageError(fmt::format("--{} takes {}, not {}", key, option->shape, inQuotes(text)));
}

RawLayout::Options RawLayout::toOptions() const {
    Options all{
        {"raw-size", fmt::format("{}x{}x{}", samples.size[0], samples.size[1], samples.size[2])},
        {"raw-type", std::string(sampleTypeNames[std::size_t(samples.type)])},
        {"raw-spacing", fmt::format("{},{},{}", spacing.x, spacing.y, spacing.z)},
        {"raw-endian", bigEndian ? "big" : "little"},
        {"raw-offset", std::to_string(offset)},
        {"raw-components", std::to_string(samples.components)}};
    if (!unit.empty())
        all["raw-unit"] = unit;
    return all;
}

double RawLayout::fileBytes() const {
    return double(offset) + double(samples.size[0]) * double(samples.size[1]) *
                                double(samples.size[2]) * double(samples.components) *
                                double(bytesPerSample(samples.type));
}

std::optional<std::array<std::int64_t, 3>> RawLayout::sizeInName(const Path& path) {
    std::string name = lowerCase(path.filename().string());
    std::ranges::replace_if(
        name, [](char c) { return c != 'x' && (c < '0' || c > '9'); }, ' ');
    for (const std::string_view word : split(name, " "))
        if (const auto size = parseSize(word))
            return size;
    return std::nullopt;
}

RawLayout RawLayout::guess(const Path& path, const Options& options) {
    RawLayout layout;
    layout.samples.size = sizeInName(path).value_or(layout.samples.size);
    bool typed = options.contains("raw-type");
    const std::string name = lowerCase(path.filename().string());
    for (const std::string_view word : split(name, "_-. ")) {
        layout.samples.type = findType(word).value_or(layout.samples.type);
        typed = typed || findType(word);
        layout.bigEndian = layout.bigEndian || word == "be" || word == "bigendian";
    }
    for (const auto& [key, text] : options)
        layout.set(key, text);

    // Failing all else, the first type that accounts for the length, in a cube if there is no size.
    std::error_code failure;
    const auto length = double(file_size(path, failure));
    for (const SampleType type :
         {SampleType::UInt8, SampleType::UInt16, SampleType::Float32, SampleType::Float64}) {
        RawLayout trial = layout;
        trial.samples.type = typed ? layout.samples.type : type;
        if (trial.samples.size[0] == 0)
            trial.samples.size.fill(
                std::llround(std::cbrt(length / double(bytesPerSample(trial.samples.type)))));
        if (trial.fileBytes() == length)
            return trial;
    }
    return layout;
}

std::vector<double> previewSlice(const Path& path, const RawLayout& layout, std::int64_t z,
                                 int side, Int2& size) {
    const std::int64_t width = layout.samples.size[0];
    const std::int64_t height = layout.samples.size[1];
    size = {std::min<std::int64_t>(width, side), std::min<std::int64_t>(height, side)};
    const auto voxelBytes =
        std::int64_t(bytesPerSample(layout.samples.type)) * layout.samples.components;
    std::vector<double> values(std::size_t(size.x) * size.y,
                               std::numeric_limits<double>::quiet_NaN());
    // Of a very long row only the start is shown, so that reading stays quick.
    const std::int64_t shown = std::min(width, std::max<std::int64_t>(65536 / voxelBytes, 1));
    std::string row(std::size_t(shown * voxelBytes), '\0');
    std::ifstream file(path, std::ios::binary);
    for (int y = 0; y < size.y; ++y) {
        const std::int64_t line = z * height + y * height / size.y;
        const double start = double(layout.offset) + double(line) * double(width * voxelBytes);
        if (start > 1e18 || !file.seekg(std::streamoff(start)).read(row.data(), std::ssize(row)))
            break;
        visitSampleType(layout.samples.type, [&]<class T>(T) {
            for (int x = 0; x < size.x; ++x)
                values[std::size_t(y) * size.x + x] = double(loadNumber<T>(
                    &row[x * shown / size.x * voxelBytes], isSwapped(layout.bigEndian)));
        });
    }
    return values;
}

} // namespace lucida
