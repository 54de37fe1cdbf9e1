#include "core/io/dicom/dicom_files.h"
#include "core/io/isolated.h"

#include <gdcmImageReader.h>

#include <algorithm>
#include <fstream>

namespace lucida {
namespace {

/// GDCM pads pixel data that stops short, and carries on. This notices the short read.
class WatchedFile final : public std::filebuf {
public:
    bool cutShort = false;

protected:
    std::streamsize xsgetn(char* into, std::streamsize count) override {
        const std::streamsize got = std::filebuf::xsgetn(into, count);
        cutShort = cutShort || (got < count && count > 8); // Less is its look for a next element.
        return got;
    }
};

void toInterleavedRgb(std::span<std::uint8_t> frame, const gdcm::Image& image) {
    const std::size_t pixels = frame.size() / 3;
    if (image.GetPlanarConfiguration() == 1) {
        const std::vector<std::uint8_t> planes(frame.begin(), frame.end());
        for (std::size_t i = 0; i < frame.size(); ++i)
            frame[i] = planes[i % 3 * pixels + i / 3];
    }
    using Model = gdcm::PhotometricInterpretation;
    const Model::PIType model = image.GetPhotometricInterpretation();
    // The matrix of DICOM PS3.3, C.7.6.3.1.2, inverted.
    const Mat3 toRgb(Vec3(1), Vec3(0, -0.344136, 1.772), Vec3(1.402, -0.714136, 0));
    for (std::size_t i = 0;
         (model == Model::YBR_FULL || model == Model::YBR_FULL_422) && i < frame.size(); i += 3) {
        const Vec3 rgb = glm::clamp(
            glm::round(toRgb * Vec3(frame[i], frame[i + 1] - 128, frame[i + 2] - 128)), 0.0, 255.0);
        for (int channel = 0; channel < 3; ++channel)
            frame[i + channel] = std::uint8_t(rgb[channel]);
    }
}

void sendFile(const DicomFile& file, const Reporter& reporter) {
    const std::size_t bytes = file.layout.byteCount();
    const auto length = double(file_size(file.path));
    Reporter::allowMemory(2 * length);
    WatchedFile buffer;
    buffer.open(file.path, std::ios::in | std::ios::binary);
    std::istream stream(&buffer);
    gdcm::ImageReader reader;
    reader.SetStream(stream);
    const bool understood = reader.Read();
    const bool deflated = reader.GetFile().GetHeader().GetDataSetTransferSyntax() ==
                          gdcm::TransferSyntax::DeflatedExplicitVRLittleEndian;
    if (!understood || (buffer.cutShort && !deflated))
        throw Error("it is damaged or cut off within its pixel data");

    const gdcm::Image& image = reader.GetImage();
    const gdcm::ByteValue* plain = image.GetDataElement().GetByteValue();
    const bool subsampled =
        image.GetPhotometricInterpretation() == gdcm::PhotometricInterpretation::YBR_FULL_422;
    const std::size_t found = plain && !subsampled
                                  ? std::min<std::size_t>(plain->GetLength(), bytes)
                                  : image.GetBufferLength();
    if (found != bytes || image.GetBufferLength() != bytes)
        throw Error("it holds " + std::to_string(found) +
                    " bytes of pixels, and its header calls for " + std::to_string(bytes));
    Reporter::allowMemory(5 * double(bytes));
    Bytes pixels(bytes);
    if (!image.GetBuffer(reinterpret_cast<char*>(pixels.data())))
        throw Error("its pixels are damaged, or compressed in a way that GDCM cannot decode");

    const std::size_t frameBytes = bytes / file.layout.size[2];
    for (std::size_t at = 0; at < bytes; at += frameBytes) {
        const std::span frame = pixels.as<std::uint8_t>().subspan(at, frameBytes);
        if (file.layout.components == 3 && file.layout.type == SampleType::UInt8)
            toInterleavedRgb(frame, image);
        reporter.send(std::as_bytes(frame));
    }
}

} // namespace

void decodeDicom(
    const std::vector<DicomFile>& files, const Progress& progress,
    const std::function<void(std::size_t file, std::size_t frame, const Bytes&)>& take) {
    Isolated library("GDCM", [&](const Reporter& reporter) {
        for (const DicomFile& file : files)
            sendFile(file, reporter);
    });
    for (std::size_t i = 0; i < files.size(); ++i) {
        const auto frames = std::size_t(files[i].layout.size[2]);
        Bytes pixels(files[i].layout.byteCount() / frames);
        for (std::size_t frame = 0; frame < frames; ++frame) {
            blameFile(files[i].path.filename(), [&] {
                library.receive(pixels.as<std::byte>(),
                                progress.share(i, files.size()).share(frame, frames));
            });
            take(i, frame, pixels);
        }
    }
}

} // namespace lucida
