#include "core/io/payload.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/io/folders.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

namespace lucida {
namespace {

/// What a file holds, to be completed as "it holds ..." or "its data file X holds ...".
struct Shortfall {
    std::uint64_t found;
    std::uint64_t needed;
    const char* of;
};

constexpr const char* voxelBytes = "bytes of voxels";
constexpr std::string_view blanks = " \t\r\n\v\f,";

template <class T>
T parseSample(std::string_view word) {
    // Through a double, so that "3.0" is an integer too; voxels keep fewer digits than it has.
    double value = 0;
    const std::string_view digits = word.substr(word.starts_with('+') ? 1 : 0);
    const auto [end, failure] = std::from_chars(digits.begin(), digits.end(), value);
    const bool fits =
        !std::is_integral_v<T> || (value >= double(std::numeric_limits<T>::lowest()) &&
                                   value < double(std::numeric_limits<T>::max()) + 1);
    if (failure != std::errc() || end != digits.end() || !fits)
        throw Error(inQuotes(word) + " is not a number of the type that the header gives");
    return T(value);
}

/// Calls `take` with each word of `decoded`, or else of the stream, until it returns false.
template <class Take>
void forEachWord(InputStream& stream, std::string_view decoded, const Progress& progress,
                 Take take) {
    if (!decoded.empty()) {
        std::ranges::all_of(split(decoded, blanks), take);
        return;
    }
    constexpr std::size_t chunk = std::size_t(1) << 18U;
    const auto total = double(std::max<std::uint64_t>(stream.storedBytesLeft(), 1));
    std::string text;
    for (bool more = true; more;) {
        const std::string next = stream.readText(chunk);
        more = next.size() == chunk;
        text += next;
        // The last word may go on in the next chunk.
        const std::size_t lastBlank = text.find_last_of(blanks);
        const std::size_t whole = more && lastBlank != std::string::npos ? lastBlank : text.size();
        for (const std::string_view word : split(std::string_view(text).substr(0, whole), blanks))
            if (!take(word))
                return;
        text.erase(0, whole);
        progress.report(1 - double(stream.storedBytesLeft()) / total);
    }
}

void readDecimal(InputStream& stream, std::string_view decoded, SampleType type,
                 std::span<std::byte> into, const Progress& progress) {
    visitSampleType(type, [&]<class T>(T) {
        const std::size_t needed = into.size() / sizeof(T);
        std::size_t count = 0;
        forEachWord(stream, decoded, progress, [&](std::string_view word) {
            const T value = parseSample<T>(word);
            std::memcpy(&into[count * sizeof(T)], &value, sizeof(T));
            return ++count < needed;
        });
        if (count < needed)
            throw Shortfall{count, needed, "numbers"};
    });
}

void readHexadecimal(InputStream& stream, std::span<std::byte> into, const Progress& progress) {
    std::size_t count = 0;
    forEachWord(stream, {}, progress, [&](std::string_view word) {
        for (; !word.empty() && count < 2 * into.size(); word.remove_prefix(1), ++count) {
            unsigned digit = 0;
            if (std::from_chars(word.data(), word.data() + 1, digit, 16).ec != std::errc())
                throw Error(inQuotes(word) + " is not hexadecimal");
            into[count / 2] =
                count % 2 ? into[count / 2] | std::byte(digit) : std::byte(digit << 4U);
        }
        return count < 2 * into.size();
    });
    if (count < 2 * into.size())
        throw Shortfall{count / 2, into.size(), voxelBytes};
}

void moveToSamples(InputStream& stream, const Payload& payload, std::size_t bytes) {
    stream.skipLines(payload.lineSkip);
    stream.decompress(payload.compression);
    const bool plain =
        payload.compression == Compression::None && payload.encoding == Payload::Encoding::Binary;
    if (payload.byteSkip >= 0)
        stream.skip(std::uint64_t(payload.byteSkip));
    else if (plain && payload.byteSkip == Payload::atEnd)
        stream.skip(stream.storedBytesLeft() - std::min(bytes, stream.storedBytesLeft()));
    else
        throw Error("only uncompressed binary data can have a header of unknown length");
    if (plain && stream.storedBytesLeft() < bytes)
        throw Shortfall{stream.storedBytesLeft(), bytes, voxelBytes};
}

void readPart(InputStream& stream, const Payload& payload, SampleType type,
              std::span<std::byte> into, const Progress& progress) {
    if (payload.encoding == Payload::Encoding::Decimal)
        readDecimal(stream, payload.text, type, into, progress);
    else if (payload.encoding == Payload::Encoding::Hexadecimal)
        readHexadecimal(stream, into, progress);
    else if (const std::size_t got = stream.read(into, progress); got < into.size())
        throw Shortfall{got, into.size(), voxelBytes};
    stream.verifyEnd();
}

void reverseBytes(Samples& samples) {
    visitSampleType(samples.layout.type, [&]<class T>(T) {
        const auto values = samples.bytes.as<std::array<std::byte, sizeof(T)>>();
        parallelFor(values.size(), 1U << 18U, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                std::ranges::reverse(values[i]);
        });
    });
}

} // namespace

Samples readSamples(const SampleLayout& layout, const Payload& payload, const Progress& progress) {
    const std::size_t bytes = layout.byteCount();
    const std::vector<Path> files =
        payload.files.empty() ? std::vector{payload.header} : payload.files;
    if (bytes / bytesPerSample(layout.type) % files.size() != 0)
        throw Error(fmt::format("its voxels do not divide among {} data files", files.size()));
    const std::size_t share = bytes / files.size();

    Samples samples{layout};
    for (std::size_t i = 0; i < files.size(); ++i) {
        const bool detached = files[i] != payload.header;
        const std::string subject =
            detached ? "its data file " + inAnyCase(files[i]).string() : "it";
        try {
            InputStream stream(inAnyCase(files[i]), payload.offset);
            moveToSamples(stream, payload, share);
            if (i == 0)
                samples.bytes = Bytes(bytes);
            readPart(stream, payload, layout.type, {samples.bytes.data() + i * share, share},
                     progress.share(i, files.size()));
        } catch (const Shortfall& count) {
            throw Error(fmt::format("{} holds {} {}, and the header calls for {}", subject,
                                    count.found, count.of, count.needed));
        } catch (const Error& error) {
            if (!detached)
                throw;
            throw Error(fmt::format("{}, which should hold {} bytes, cannot be read: {}", subject,
                                    share, error.what()));
        }
    }
    if (payload.encoding != Payload::Encoding::Decimal && bytesPerSample(layout.type) > 1 &&
        payload.bigEndian != (std::endian::native == std::endian::big))
        reverseBytes(samples);
    return samples;
}

std::vector<Path> namedDataFiles(const Path& header, std::string_view value,
                                 std::string_view following) {
    const std::vector<std::string_view> words = split(value, " \t");
    if (words.empty())
        throw Error("it names no data file");
    const Path folder = header.parent_path();
    std::vector<Path> files;
    if (words[0] == "LIST") {
        for (const std::string_view line : split(following, "\r\n"))
            files.push_back(folder / line);
    } else if (const std::size_t end = value.find_first_of(" \t", value.find('%'));
               end != std::string::npos) {
        const std::vector<double> n =
            parseNumbers(value.substr(end)).value_or(std::vector<double>());
        if (n.size() < 2) // A name that merely has a per cent sign in it.
            return {folder / value};
        const double step = n.size() > 2 ? n[2] : 1;
        const double count = std::floor((n[1] - n[0]) / step) + 1;
        if (!Range{1, SampleLayout::maxSide}.contains(count) ||
            std::abs(n[0]) + std::abs(n[1]) > 1e9)
            throw Error(inQuotes(value) + " is not a usable range of files");
        for (int i = 0; i < int(count); ++i) {
            const auto name = numberedName(value.substr(0, end), std::llround(n[0] + i * step));
            if (!name)
                throw Error(inQuotes(value) + " is not a pattern for numbered files");
            files.push_back(folder / *name);
        }
    } else {
        files.push_back(folder / value);
    }
    if (files.empty())
        throw Error("its list of data files is empty");
    return files;
}

} // namespace lucida
