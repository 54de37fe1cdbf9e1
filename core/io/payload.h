// The voxels that a header points to. Formats differ in their headers, and share this.
#pragma once

#include "core/io/input_stream.h"
#include "core/volume/samples.h"

namespace lucida {

struct Payload {
    enum class Encoding { Binary, Decimal, Hexadecimal };
    /// As `byteSkip`: the samples are the last bytes of the file, after a header of any length.
    static constexpr std::int64_t atEnd = -1;

    Path header{};
    /// Each holds an equal share of the samples. With none, they are in the header's own file.
    std::vector<Path> files{};
    std::uint64_t offset = 0;  ///< Stored bytes to pass first.
    std::int64_t lineSkip = 0; ///< Then stored lines.
    Compression compression = Compression::None;
    std::int64_t byteSkip = 0; ///< Then bytes after decompression.
    Encoding encoding = Encoding::Binary;
    bool bigEndian = false;
    /// If not empty, decimal samples that had to be decoded along with their header.
    std::string text{};
};

/// Reads every sample or throws an Error, which names the file and the counts if one is short.
Samples readSamples(const SampleLayout& layout, const Payload& payload, const Progress& progress);

/// The files that a text header names, beside `header`. `value` is one name, or a pattern with its
/// first, last and step numbers such as "slice%03d.raw 1 93 1", or "LIST" for the `following`
/// lines.
std::vector<Path> namedDataFiles(const Path& header, std::string_view value,
                                 std::string_view following);

} // namespace lucida
