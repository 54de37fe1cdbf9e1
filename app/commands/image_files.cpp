#include "app/commands/image_files.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>
#include <QBuffer>
#include <QImage>
#include <QImageReader>
#include <QImageWriter>
#include <nlohmann/json.hpp>

namespace lucida {
namespace {

/// Exif must come straight after the start of the file, where the encoder has put a JFIF segment.
void insertExif(std::string& jpeg, const std::string& exif) {
    const std::size_t jfif = jpeg.compare(2, 2, "\xff\xe0") == 0
                                 ? 2 + 256 * std::uint8_t(jpeg[4]) + std::uint8_t(jpeg[5])
                                 : 0;
    const std::size_t length = exif.size() + 2;
    jpeg.replace(2, jfif,
                 std::string{'\xff', '\xe1', char(length / 256), char(length % 256)} + exif);
}

} // namespace

std::optional<ImageFormat> findImageFormat(const Path& path) {
    if (hasSuffix(path, ".png"))
        return ImageFormat::Png;
    if (hasSuffix(path, ".jpg") || hasSuffix(path, ".jpeg"))
        return ImageFormat::Jpeg;
    if (hasSuffix(path, ".exr"))
        return ImageFormat::Exr;
    return std::nullopt;
}

ImageFormat imageFormatOf(const Path& path) {
    if (const std::optional<ImageFormat> format = findImageFormat(path))
        return *format;
    throw UsageError(path.string() + ": a picture's name must end in .png, .jpg or .exr");
}

std::optional<Int2> sizeOfImage(const Path& path) {
    if (imageFormatOf(path) != ImageFormat::Exr) {
        const QSize size = QImageReader(QString::fromStdString(path.string())).size();
        return size.isValid() ? std::optional(Int2(size.width(), size.height())) : std::nullopt;
    }
    try {
        const Imath::V2i last = Imf::InputFile(path.c_str()).header().dataWindow().size();
        return Int2(last.x, last.y) + 1;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

void saveImage(const Path& path, const QImage& image, const std::optional<PhotoNotes>& notes) {
    const bool jpeg = imageFormatOf(path) == ImageFormat::Jpeg;
    QBuffer buffer;
    QImageWriter writer(&buffer, jpeg ? "jpeg" : "png");
    if (jpeg)
        writer.setQuality(93);
    else if (notes)
        writer.setText("Camera", QString::fromStdString(toJson(*notes).dump()));
    if (!writer.write(image))
        throw FileError(path.string(), "cannot be encoded: " + writer.errorString().toStdString());
    std::string bytes = buffer.data().toStdString();
    if (jpeg && notes)
        insertExif(bytes, exifOf(*notes, {image.width(), image.height()}));
    writeFileAtomically(path, bytes);
}

void saveImage(const Path& path, const LinearImage& image, const std::optional<PhotoNotes>& notes) {
    Imf::Header header(image.size.x, image.size.y);
    if (notes) {
        Imf::addExpTime(header, float(notes->reading.exposure.shutter));
        Imf::addAperture(header, float(notes->reading.exposure.fNumber));
        Imf::addIsoSpeed(header, float(notes->reading.exposure.iso));
        Imf::addFocus(header, float(notes->settings.focusMetres));
    }
    Imf::FrameBuffer slices;
    for (int i = 0; i < 4; ++i) {
        const std::string channel(1, "RGBA"[i]);
        header.channels().insert(channel, Imf::Channel(Imf::FLOAT));
        slices.insert(channel, Imf::Slice::Make(Imf::FLOAT, &image.pixels.front()[i],
                                                header.dataWindow(), sizeof(glm::vec4)));
    }
    Imf::StdOSStream stream;
    {
        Imf::OutputFile file(stream, header); // Its destructor completes the file.
        file.setFrameBuffer(slices);
        file.writePixels(image.size.y);
    }
    writeFileAtomically(path, stream.str());
}

} // namespace lucida
