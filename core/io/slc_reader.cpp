// SLC, the format of VolVis: a text header, an icon, and 8-bit slices that may be run-length coded.
// VTK's reader trusts the lengths in the file and writes past its buffers, so it is read here.
#include "core/base/text.h"
#include "core/io/input_stream.h"
#include "core/io/reader.h"
#include "core/volume/volume.h"

#include <fmt/core.h>

#include <algorithm>

namespace lucida {
namespace {

/// The numbers up to the next "X", which is what comes before binary data.
std::vector<double> readNumbers(InputStream& stream, std::size_t count, const std::string& what) {
    std::string text;
    for (std::string letter = stream.readText(1); letter != "X"; letter = stream.readText(1)) {
        if (letter.empty() || text.size() > 1000)
            throw Error("it is damaged or cut off at " + what);
        text += letter;
    }
    const std::vector<double> numbers = parseNumbers(text).value_or(std::vector<double>());
    if (numbers.size() != count ||
        !std::ranges::all_of(numbers, [](double n) { return std::abs(n) < 1e15; }))
        throw Error(fmt::format("{} is not {} numbers, as SLC has it", what, count));
    return numbers;
}

/// A byte with its top bit set announces that many literal bytes; any other, a repeated one.
bool decodeRuns(std::string_view code, std::span<std::byte> into) {
    while (!code.empty() && (code[0] & 0x7F) != 0) {
        const std::size_t count = code[0] & 0x7F;
        const std::size_t stored = (code[0] & 0x80) != 0 ? count : 1;
        if (count > into.size() || stored >= code.size())
            return false;
        for (std::size_t i = 0; i < count; ++i)
            into[i] = std::byte(code[1 + i % stored]);
        into = into.subspan(count);
        code.remove_prefix(1 + stored);
    }
    return into.empty();
}

bool isSlc(std::string_view start) {
    return start.starts_with("11111") && start.find_first_of(" \r\n") == 5;
}

DatasetPtr readSlc(const ReadRequest& request) {
    if (!isSlc(readFileStart(request.path, 8)))
        throw Error("it does not start with 11111, as SLC must");
    InputStream stream(request.path);
    const std::vector<double> n = readNumbers(stream, 14, "its header");
    if (n[4] != 8 || (n[11] != 0 && n[11] != 1))
        throw Error("only 8-bit SLC, plain or run-length coded, can be read");
    Samples samples{{.size = {std::llround(n[1]), std::llround(n[2]), std::llround(n[3])}}};
    const std::size_t bytes = samples.layout.byteCount();
    if (bytes > 64 * stream.storedBytesLeft()) // Two bytes code at most 127.
        throw Error(fmt::format("it holds {} bytes, too few for the {} voxels of its header",
                                stream.storedBytesLeft(), bytes));
    samples.bytes = Bytes(bytes);
    stream.skip(std::uint64_t(std::clamp(3 * n[12] * n[13], 0.0, 1e18)));

    const Int3 size = samples.layout.gridSize();
    for (int z = 0; z < size.z; ++z) {
        request.progress.report(0.9 * z / size.z);
        const std::string what = fmt::format("slice {} of {}", z + 1, size.z);
        const std::span slice =
            samples.bytes.as<std::byte>().subspan(bytes / size.z * z, bytes / size.z);
        const double coded = n[11] == 0 ? 0 : readNumbers(stream, 1, what)[0];
        const bool whole = n[11] == 0
                               ? stream.read(slice) == slice.size()
                               : Range{0, double(stream.storedBytesLeft())}.contains(coded) &&
                                     decodeRuns(stream.readText(std::size_t(coded)), slice);
        if (!whole)
            throw Error("it is damaged or cut off at " + what);
    }
    auto volume = std::make_shared<Volume>(size, Mat4(scaling({n[5], n[6], n[7]})));
    volume->addField("intensity", std::move(samples), request.path);
    return volume;
}

} // namespace

Reader slcReader() {
    return {.name = "SLC", .extensions = {".slc"}, .recognizes = isSlc, .read = readSlc};
}

} // namespace lucida
