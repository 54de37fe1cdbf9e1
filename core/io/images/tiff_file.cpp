// TIFF and BigTIFF through libtiff: strips or tiles, in any compression that it has.
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/images/image_file.h"
#include "core/io/input_stream.h"

#include <fmt/core.h>
#include <tiffio.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace lucida {
namespace {

class TiffFile final : public ImageFile {
public:
    explicit TiffFile(const Path& path) : path_(path) {
        const std::unique_ptr<TIFFOpenOptions, decltype(&TIFFOpenOptionsFree)> options(
            TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
        TIFFOpenOptionsSetErrorHandlerExtR(options.get(), record, &complaint_);
        TIFFOpenOptionsSetWarningHandlerExtR(options.get(), recordIfCutOff, &complaint_);
        TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), tmsize_t(1) << 31U);
        // Not mapped, since a mapped file counts as memory and faults if it shrinks.
        tiff_.reset(TIFFOpenExt(path.c_str(), "rm", options.get()));
        require(tiff_ != nullptr);
        layout = pageLayout();
        readNotes();
        do {
            if ((field<std::uint32_t>(TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) != 0 &&
                !pages_.empty())
                continue;
            const SampleLayout page = pageLayout();
            if (page.size != layout.size || page.type != layout.type ||
                page.components != layout.components)
                throw Error(fmt::format("its page {} differs in size or type from the first",
                                        pages_.size() + 1));
            pages_.push_back(TIFFCurrentDirOffset(tiff_.get()));
        } while (pages_.size() <= SampleLayout::maxSide && TIFFReadDirectory(tiff_.get()) != 0);
        require(complaint_.empty() && TIFFLastDirectory(tiff_.get()) != 0);
        layout.size[2] = std::max(std::ssize(pages_), pagesOfImageJ());
    }

    void read(std::span<std::byte> into, const Progress& progress) override {
        if (layout.size[2] > std::ssize(pages_)) {
            require(TIFFSetSubDirectory(tiff_.get(), pages_[0]) != 0);
            InputStream stream(path_, TIFFGetStrileOffset(tiff_.get(), 0));
            if (const std::size_t got = stream.read(into, progress); got < into.size())
                throw Error(fmt::format("it holds {} bytes of voxels, and the header calls for {}",
                                        got, into.size()));
            swapIfForeign(into);
            return;
        }
        const std::size_t pageBytes = into.size() / pages_.size();
        for (std::size_t i = 0; i < pages_.size(); ++i) {
            require(TIFFSetSubDirectory(tiff_.get(), pages_[i]) != 0);
            readPage(into.subspan(i * pageBytes, pageBytes), progress.share(i, pages_.size()));
        }
    }

private:
    static int record(TIFF* /*tiff*/, void* target, const char* /*module*/, const char* format,
                      va_list arguments) {
        std::array<char, 240> text{};
        std::vsnprintf(text.data(), text.size(), format, arguments);
        if (auto* complaint = static_cast<std::string*>(target); complaint && complaint->empty())
            *complaint = decodeText(text.data());
        return 1;
    }

    /// libtiff warns of much that is harmless, and also of tags and JPEG data that stop short.
    static int recordIfCutOff(TIFF* tiff, void* target, const char* module, const char* format,
                              va_list arguments) {
        const bool cutOff = std::string_view(format).starts_with("IO error") ||
                            std::string_view(module ? module : "") == "JPEGLib";
        return record(tiff, cutOff ? target : nullptr, module, format, arguments);
    }

    void require(bool success) const {
        if (!success)
            throw Error("it is damaged or cut off" +
                        (complaint_.empty() ? "" : ". libtiff reports: " + complaint_));
    }

    template <class T>
    T field(std::uint32_t tag) const {
        T value{};
        TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
        return value;
    }

    SampleLayout pageLayout() const {
        const unsigned bits = field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
        const unsigned format = field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
        const bool floats = format == SAMPLEFORMAT_IEEEFP;
        if (!std::has_single_bit(bits) || bits > 64 || (floats && bits < 32) ||
            format > SAMPLEFORMAT_VOID)
            throw Error(
                fmt::format("its samples of {} bits in format {} are not supported", bits, format));

        return {.type = !floats ? integerType(std::max(bits / 8, 1U), format == SAMPLEFORMAT_INT)
                        : bits == 32 ? SampleType::Float32
                                     : SampleType::Float64,
                .size = {field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                         field<std::uint32_t>(TIFFTAG_IMAGELENGTH), 1},
                .components = field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL)};
    }

    void readNotes() {
        if (const char* text = field<const char*>(TIFFTAG_IMAGEDESCRIPTION))
            description = decodeText(text);
        pixelsPerUnit = {field<float>(TIFFTAG_XRESOLUTION), field<float>(TIFFTAG_YRESOLUTION)};
        // Inches are nearly always a printer's 72 or 300 dots, and say nothing of the specimen.
        if (field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT) == RESUNIT_CENTIMETER)
            resolutionUnit = "cm";
    }

    /// Past 4 GiB, ImageJ describes the first page only and puts the others straight after it.
    std::int64_t pagesOfImageJ() const {
        const std::size_t at = description.find("\nimages=");
        if (at == std::string::npos || pages_.size() > 1 ||
            field<std::uint16_t>(TIFFTAG_COMPRESSION) != COMPRESSION_NONE)
            return 0;
        return std::strtoll(&description[at + 8], nullptr, 10);
    }

    void swapIfForeign(std::span<std::byte> bytes) const {
        const std::size_t width = bytesPerSample(layout.type);
        for (std::size_t i = 0; TIFFIsByteSwapped(tiff_.get()) != 0 && i < bytes.size(); i += width)
            std::ranges::reverse(bytes.subspan(i, width));
    }

    /// A strip is taken as a tile as wide as the page.
    void readPage(std::span<std::byte> into, const Progress& progress) {
        TIFF* tiff = tiff_.get();
        if (field<std::uint16_t>(TIFFTAG_COMPRESSION) == COMPRESSION_JPEG)
            TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        const bool tiled = TIFFIsTiled(tiff) != 0;
        const auto width = std::uint32_t(layout.size[0]);
        const auto height = std::uint32_t(layout.size[1]);
        const std::uint32_t across = tiled ? field<std::uint32_t>(TIFFTAG_TILEWIDTH) : width;
        const std::uint32_t down =
            tiled ? field<std::uint32_t>(TIFFTAG_TILELENGTH)
                  : std::min(field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), height);
        const auto rowBytes = std::size_t(tiled ? TIFFTileRowSize(tiff) : TIFFScanlineSize(tiff));
        const int planes = field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE
                               ? int(layout.components)
                               : 1;
        const std::size_t bits = field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
        require(across > 0 && down > 0 &&
                rowBytes * 8 >= across * bits * layout.components / planes &&
                double(rowBytes) * down <= std::max(double(into.size()), 1e9));
        Bytes block(rowBytes * down);
        for (int plane = 0; plane < planes; ++plane)
            for (std::uint32_t y = 0; y < height; y += down)
                for (std::uint32_t x = 0; x < width; x += across) {
                    progress.report(double(y) / height);
                    const std::uint32_t rows = std::min(down, height - y);
                    const auto room = tmsize_t(block.size());
                    const tmsize_t got =
                        tiled ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, x, y, 0, plane),
                                                    block.data(), room)
                              : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, plane),
                                                     block.data(), room);
                    require(got >= tmsize_t(rowBytes * rows) && complaint_.empty());
                    for (std::size_t row = 0; row < rows; ++row) {
                        const std::size_t first =
                            ((y + row) * width + x) * layout.components + plane;
                        copyRow(block.data() + row * rowBytes, bits,
                                std::min(across, width - x) * layout.components / planes,
                                &into[first * bytesPerSample(layout.type)], planes);
                    }
                }
    }

    /// To every `stride`th sample. Those of under 8 bits become bytes.
    static void copyRow(const std::byte* from, std::size_t bits, std::size_t count, std::byte* to,
                        int stride) {
        const std::size_t bytes = bits / 8;
        if (bytes > 0 && stride == 1)
            std::memcpy(to, from, count * bytes);
        else if (bytes > 0)
            for (std::size_t i = 0; i < count; ++i)
                std::memcpy(to + i * stride * bytes, from + i * bytes, bytes);
        else
            for (std::size_t i = 0; i < count; ++i)
                to[i * stride] = (from[i * bits / 8] << (i * bits % 8)) >> (8 - bits);
    }

    Path path_;
    std::string complaint_;
    std::unique_ptr<TIFF, decltype(&TIFFClose)> tiff_{nullptr, TIFFClose};
    std::vector<std::uint64_t> pages_; ///< Where their directories are.
};

} // namespace

bool isTiff(std::string_view start) {
    using namespace std::string_view_literals;
    return std::ranges::count(std::array{"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv},
                              start.substr(0, 4)) > 0;
}

std::unique_ptr<ImageFile> openTiff(const Path& path) {
    return std::make_unique<TiffFile>(path);
}

} // namespace lucida
