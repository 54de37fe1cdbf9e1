// The bytes of a file in order, decompressed on the way if need be.
#pragma once

#include "core/base/files.h"
#include "core/base/progress.h"

#include <cstdint>
#include <fstream>
#include <memory>
#include <span>

namespace lucida {

enum class Compression {
    None,
    Deflate, ///< In a gzip or a zlib wrapper.
    Bzip2,
};

/// Failures are thrown as an Error that does not name the file.
class InputStream {
public:
    explicit InputStream(const Path& path, std::uint64_t offset = 0);
    InputStream(const InputStream&) = delete;
    InputStream& operator=(const InputStream&) = delete;
    ~InputStream();

    /// Takes the rest of the file as compressed.
    InputStream& decompress(Compression compression);
    InputStream& decompressIfGzipped();

    /// How much of the file, as it is stored, is still to come.
    std::uint64_t storedBytesLeft();

    /// Fills as much of `into` as the stream has, and returns how much that was.
    std::size_t read(std::span<std::byte> into, const Progress& progress = {});
    std::string readText(std::size_t most);
    /// Stops early at the end of the stream.
    void skip(std::uint64_t bytes);
    /// Before any decompression only.
    void skipLines(std::int64_t lines);

    /// Reads on to the checksum of compressed data, if that is near, and throws if it is wrong.
    void verifyEnd();

    class Decoder;

private:
    std::size_t readSome(std::span<std::byte> into);

    std::ifstream file_;
    std::uint64_t size_ = 0;
    std::unique_ptr<Decoder> decoder_;
    std::string buffer_;
    std::string_view pending_; ///< The part of the buffer that is not decoded yet.
};

/// Up to `count` bytes from the end of a file, as it is stored.
std::string readFileEnd(const Path& path, std::size_t count);

} // namespace lucida
