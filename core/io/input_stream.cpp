#include "core/io/input_stream.h"

#include "core/base/error.h"

#include <bzlib.h>
#include <zlib.h>

#include <algorithm>

namespace lucida {

class InputStream::Decoder {
public:
    Decoder() = default;
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    virtual ~Decoder() = default;

    /// Advances both by what it uses, and sets `ended` at the end of a compressed stream.
    virtual void decode(std::string_view& from, std::span<std::byte>& into) = 0;
    /// Whether another stream starts with this byte. Parallel compressors write many in a row.
    virtual bool continuesWith(char first) const = 0;

    bool ended = false;

protected:
    /// zlib and libbz2 describe their buffers with the same names.
    template <class Stream, class Call>
    static int run(Stream& stream, std::string_view& from, std::span<std::byte>& into, Call call) {
        stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(from.data()));
        stream.avail_in = unsigned(from.size());
        stream.next_out = reinterpret_cast<decltype(stream.next_out)>(into.data());
        stream.avail_out = unsigned(into.size());
        const int status = call();
        from.remove_prefix(from.size() - stream.avail_in);
        into = into.last(stream.avail_out);
        return status;
    }
};

namespace {

constexpr std::size_t chunkBytes = std::size_t(1) << 20U;
constexpr const char* damaged = "its compressed data is damaged";

class DeflateDecoder final : public InputStream::Decoder {
public:
    DeflateDecoder() {
        constexpr int eitherWrapper = 32;
        if (inflateInit2(&stream_, MAX_WBITS + eitherWrapper) != Z_OK)
            throw std::bad_alloc();
    }
    ~DeflateDecoder() override { inflateEnd(&stream_); }

    void decode(std::string_view& from, std::span<std::byte>& into) override {
        if (ended)
            inflateReset(&stream_);
        const int status = run(stream_, from, into, [&] { return inflate(&stream_, Z_NO_FLUSH); });
        ended = status == Z_STREAM_END;
        if (!ended && status != Z_OK && status != Z_BUF_ERROR)
            throw Error(damaged);
    }
    bool continuesWith(char first) const override { return first == '\x1f'; }

private:
    z_stream stream_{};
};

class Bzip2Decoder final : public InputStream::Decoder {
public:
    Bzip2Decoder() { start(); }
    ~Bzip2Decoder() override { BZ2_bzDecompressEnd(&stream_); }

    void decode(std::string_view& from, std::span<std::byte>& into) override {
        if (ended) {
            BZ2_bzDecompressEnd(&stream_);
            start();
        }
        const int status = run(stream_, from, into, [&] { return BZ2_bzDecompress(&stream_); });
        ended = status == BZ_STREAM_END;
        if (!ended && status != BZ_OK)
            throw Error(damaged);
    }
    bool continuesWith(char first) const override { return first == 'B'; }

private:
    void start() {
        if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK)
            throw std::bad_alloc();
    }

    bz_stream stream_{};
};

} // namespace

InputStream::InputStream(const Path& path, std::uint64_t offset) {
    readFileStart(path, 0); // For its reason, if the file cannot be read.
    file_.open(path, std::ios::binary | std::ios::ate);
    size_ = std::uint64_t(std::max<std::streamoff>(file_.tellg(), 0));
    file_.seekg(std::streamoff(std::min(offset, size_)));
}

InputStream::~InputStream() = default;

InputStream& InputStream::decompress(Compression compression) {
    if (compression == Compression::Deflate)
        decoder_ = std::make_unique<DeflateDecoder>();
    else if (compression == Compression::Bzip2)
        decoder_ = std::make_unique<Bzip2Decoder>();
    return *this;
}

InputStream& InputStream::decompressIfGzipped() {
    const std::streamoff start = file_.tellg();
    const bool gzipped = readText(3) == "\x1f\x8b\x08";
    file_.seekg(start);
    return decompress(gzipped ? Compression::Deflate : Compression::None);
}

std::uint64_t InputStream::storedBytesLeft() {
    const std::streamoff position = file_.tellg();
    return position < 0 ? 0 : size_ - std::uint64_t(position);
}

std::size_t InputStream::readSome(std::span<std::byte> into) {
    const auto readStored = [&](void* target, std::size_t most) {
        file_.read(static_cast<char*>(target), std::streamsize(std::min(most, storedBytesLeft())));
        if (file_.bad())
            throw Error("the system could not read it");
        return std::size_t(file_.gcount());
    };
    if (!decoder_)
        return readStored(into.data(), into.size());

    std::span<std::byte> left = into;
    while (!left.empty()) {
        if (pending_.empty()) {
            buffer_.resize(chunkBytes / 16);
            pending_ = {buffer_.data(), readStored(buffer_.data(), buffer_.size())};
        }
        if (decoder_->ended && (pending_.empty() || !decoder_->continuesWith(pending_.front())))
            break;
        const std::size_t before = pending_.size() + left.size();
        decoder_->decode(pending_, left);
        if (pending_.size() + left.size() == before)
            break;
    }
    return into.size() - left.size();
}

std::size_t InputStream::read(std::span<std::byte> into, const Progress& progress) {
    std::size_t done = 0;
    while (done < into.size()) {
        const std::size_t got =
            readSome(into.subspan(done, std::min(chunkBytes, into.size() - done)));
        if (got == 0)
            break;
        done += got;
        progress.report(double(done) / double(into.size()));
    }
    return done;
}

std::string InputStream::readText(std::size_t most) {
    std::string text(most, '\0');
    text.resize(read(std::as_writable_bytes(std::span(text))));
    return text;
}

void InputStream::skip(std::uint64_t bytes) {
    if (!decoder_)
        file_.seekg(std::streamoff(std::min(bytes, storedBytesLeft())), std::ios::cur);
    for (std::size_t got = 1; decoder_ && bytes > 0 && got > 0; bytes -= got)
        got = readText(std::min(bytes, chunkBytes)).size();
}

void InputStream::skipLines(std::int64_t lines) {
    for (; lines > 0 && file_.good(); --lines)
        file_.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
}

void InputStream::verifyEnd() {
    if (decoder_ && readText(chunkBytes).size() < chunkBytes && !decoder_->ended)
        throw Error("its compressed data stops short, so the file may have been cut off");
}

std::string readFileEnd(const Path& path, std::size_t count) {
    InputStream stream(path);
    stream.skip(stream.storedBytesLeft() - std::min(count, stream.storedBytesLeft()));
    return stream.readText(count);
}

} // namespace lucida
