#include "app/commands/image_files.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>
#include <QBuffer>
#include <QImage>
#include <QImageWriter>

namespace lucida {

ImageFormat imageFormatOf(const Path& path) {
    if (hasSuffix(path, ".png"))
        return ImageFormat::Png;
    if (hasSuffix(path, ".jpg") || hasSuffix(path, ".jpeg"))
        return ImageFormat::Jpeg;
    if (hasSuffix(path, ".exr"))
        return ImageFormat::Exr;
    throw UsageError(path.string() + ": a picture's name must end in .png, .jpg or .exr");
}

void saveImage(const Path& path, const QImage& image) {
    const bool jpeg = imageFormatOf(path) == ImageFormat::Jpeg;
    QBuffer buffer;
    QImageWriter writer(&buffer, jpeg ? "jpeg" : "png");
    if (jpeg)
        writer.setQuality(93);
    if (!writer.write(image))
        throw FileError(path.string(), "cannot be encoded: " + writer.errorString().toStdString());
    writeFileAtomically(path, {buffer.data().constData(), std::size_t(buffer.size())});
}

void saveImage(const Path& path, const LinearImage& image) {
    Imf::Header header(image.size.x, image.size.y);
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
