#include "app/commands/photo_notes.h"

#include "core/base/error.h"

#include <cmath>
#include <cstdlib>
#include <cstring>
#include <libexif/exif-data.h>
#include <memory>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

constexpr ExifByteOrder byteOrder = EXIF_BYTE_ORDER_INTEL;

class ExifWriter {
public:
    ExifWriter() {
        if (!data_)
            throw std::bad_alloc();
        exif_data_set_data_type(data_.get(), EXIF_DATA_TYPE_COMPRESSED);
        exif_data_set_byte_order(data_.get(), byteOrder);
    }

    void addText(ExifIfd directory, ExifTag tag, const std::string& text) {
        std::memcpy(add(directory, tag, EXIF_FORMAT_ASCII, text.size() + 1), text.c_str(),
                    text.size() + 1);
    }
    void addVersion() {
        std::ranges::copy(std::string_view("0230"),
                          add(EXIF_IFD_EXIF, EXIF_TAG_EXIF_VERSION, EXIF_FORMAT_UNDEFINED, 4));
    }
    void addShort(ExifTag tag, double value) {
        exif_set_short(add(EXIF_IFD_EXIF, tag, EXIF_FORMAT_SHORT), byteOrder,
                       ExifShort(std::lround(std::min(value, 65535.0))));
    }
    /// Shutter times are by custom one over a whole number. The largest numerator stands for
    /// infinity.
    void addRational(ExifTag tag, double value) {
        const double inverse = std::round(1 / value);
        const double parts = value < 0.1 ? 1e7 : 1e4;
        const ExifRational ratio =
            std::abs(inverse * value - 1) < 1e-9 ? ExifRational{1, ExifLong(inverse)}
            : value > 1e5                        ? ExifRational{0xffffffff, 1}
                          : ExifRational{ExifLong(std::lround(value * parts)), ExifLong(parts)};
        exif_set_rational(add(EXIF_IFD_EXIF, tag, EXIF_FORMAT_RATIONAL), byteOrder, ratio);
    }
    void addStops(ExifTag tag, double stops) {
        exif_set_srational(add(EXIF_IFD_EXIF, tag, EXIF_FORMAT_SRATIONAL), byteOrder,
                           {ExifSLong(std::lround(stops * 300)), 300});
    }

    /// With whatever else the standard demands.
    std::string bytes() {
        exif_data_fix(data_.get());
        unsigned char* saved = nullptr;
        unsigned size = 0;
        exif_data_save_data(data_.get(), &saved, &size);
        const std::unique_ptr<unsigned char, decltype(&std::free)> owner(saved, std::free);
        return {saved, saved + size};
    }

private:
    unsigned char* add(ExifIfd directory, ExifTag tag, ExifFormat format, std::size_t count = 1) {
        const std::unique_ptr<ExifMem, decltype(&exif_mem_unref)> memory(exif_mem_new_default(),
                                                                         exif_mem_unref);
        const std::unique_ptr<ExifEntry, decltype(&exif_entry_unref)> entry(
            exif_entry_new_mem(memory.get()), exif_entry_unref);
        const auto size = unsigned(count * exif_format_get_size(format));
        auto* value =
            entry ? static_cast<unsigned char*>(exif_mem_alloc(memory.get(), size)) : nullptr;
        if (!value)
            throw std::bad_alloc();
        entry->tag = tag;
        entry->format = format;
        entry->components = count;
        entry->size = size;
        entry->data = value;
        exif_content_add_entry(data_->ifd[directory], entry.get());
        return value;
    }

    std::unique_ptr<ExifData, decltype(&exif_data_unref)> data_{exif_data_new(), exif_data_unref};
};

} // namespace

std::string exifOf(const PhotoNotes& notes, const Int2& size) {
    const CameraSettings& settings = notes.settings;
    const Exposure& exposure = notes.reading.exposure;
    ExifWriter exif;
    exif.addText(EXIF_IFD_0, EXIF_TAG_MAKE, "Lucida");
    exif.addText(EXIF_IFD_0, EXIF_TAG_MODEL, "Virtual SLR, " + settings.sensor.name);
    exif.addText(EXIF_IFD_0, EXIF_TAG_SOFTWARE, "Lucida " LUCIDA_VERSION);
    if (!notes.taken.empty())
        exif.addText(EXIF_IFD_EXIF, EXIF_TAG_DATE_TIME_ORIGINAL, notes.taken);
    exif.addVersion();
    exif.addRational(EXIF_TAG_EXPOSURE_TIME, exposure.shutter);
    exif.addRational(EXIF_TAG_FNUMBER, exposure.fNumber);
    exif.addShort(EXIF_TAG_ISO_SPEED_RATINGS, exposure.iso);
    exif.addRational(EXIF_TAG_FOCAL_LENGTH, settings.focalLength);
    exif.addShort(EXIF_TAG_FOCAL_LENGTH_IN_35MM_FILM,
                  settings.focalLength * settings.sensor.cropFactor());
    exif.addRational(EXIF_TAG_SUBJECT_DISTANCE, settings.focusMetres);
    exif.addStops(EXIF_TAG_EXPOSURE_BIAS_VALUE, settings.compensation);
    // The standard's numbers, in the order of ExposureMode and of Metering.
    exif.addShort(EXIF_TAG_EXPOSURE_PROGRAM, std::array{1, 3, 4, 2}[std::size_t(settings.mode)]);
    exif.addShort(EXIF_TAG_METERING_MODE, std::array{1, 2, 3}[std::size_t(settings.metering)]);
    constexpr int manual = 1;
    constexpr int srgb = 1;
    exif.addShort(EXIF_TAG_WHITE_BALANCE, manual);
    exif.addShort(EXIF_TAG_COLOR_SPACE, srgb);
    exif.addShort(EXIF_TAG_PIXEL_X_DIMENSION, size.x);
    exif.addShort(EXIF_TAG_PIXEL_Y_DIMENSION, size.y);
    return exif.bytes();
}

Json toJson(const PhotoNotes& notes) {
    const CameraSettings& settings = notes.settings;
    const Exposure& exposure = notes.reading.exposure;
    const ThinLens lens = settings.lensAt(exposure.fNumber);
    const Range sharp = settings.sharpRangeAt(exposure.fNumber);
    return {{"focalLength", settings.focalLength},
            {"focusDistance", settings.focusMetres},
            {"fNumber", exposure.fNumber},
            {"shutter", exposure.shutter},
            {"iso", exposure.iso},
            {"luminance", notes.reading.luminance},
            {"sceneEv", sceneValue(notes.reading.luminance, exposure.iso)},
            {"cameraEv", exposure.value()},
            {"angleOfView", lens.angleOver(settings.sensor.diagonal())},
            {"hyperfocalDistance", lens.hyperfocalDistance(settings.sensor.toleratedBlur()) / 1000},
            {"sharpRange", {sharp.low, std::isfinite(sharp.high) ? Json(sharp.high) : Json()}}};
}

} // namespace lucida
