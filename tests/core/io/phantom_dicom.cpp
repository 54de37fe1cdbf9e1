// The phantom as DICOM, encoded by the rules of PS3.5. GDCM only compresses it.
#include "tests/core/io/phantom.h"

#include <fmt/core.h>
#include <gdcmImageChangeTransferSyntax.h>
#include <gdcmImageReader.h>
#include <gdcmJPEG2000Codec.h>
#include <gdcmWriter.h>

namespace lucida::test::phantom {
namespace {

using Word = std::uint16_t;

std::string element(Word group, Word number, const std::string& type, std::string value) {
    if (value.size() % 2)
        value += type == "UI" ? '\0' : ' ';
    const bool wide = type == "OW" || type == "SQ";
    return bytesOf<Word>({group, number}) + type +
           (wide ? std::string(2, '\0') + bytesOf<std::uint32_t>({std::uint32_t(value.size())})
                 : bytesOf<Word>({Word(value.size())})) +
           value;
}

std::string item(const std::string& contents) {
    return bytesOf<std::uint32_t>({0xE000FFFE, std::uint32_t(contents.size())}) + contents;
}

std::string decimals(const Vec3& v) {
    return fmt::format("{:.7f}\\{:.7f}\\{:.7f}", v.x, v.y, v.z);
}

std::string rescaling(const DicomSlice& slice) {
    return element(0x28, 0x1052, "DS", fmt::format("{}", slice.intercept)) +
           element(0x28, 0x1053, "DS", fmt::format("{}", slice.slope));
}

void compress(const std::string& path, gdcm::TransferSyntax syntax) {
    gdcm::ImageReader reader;
    reader.SetFileName(path.c_str());
    gdcm::ImageChangeTransferSyntax change;
    change.SetTransferSyntax(syntax);
    gdcm::JPEG2000Codec wavelets; // Its usual six levels need a larger image.
    wavelets.SetNumberOfResolutions(2);
    if (syntax == gdcm::TransferSyntax::JPEG2000Lossless)
        change.SetUserCodec(&wavelets);
    if (!reader.Read() || !(change.SetInput(reader.GetImage()), change.Change()))
        throw std::runtime_error("GDCM cannot compress " + path);
    gdcm::DataElement pixels = change.GetOutput().GetDataElement();
    pixels.SetVR(gdcm::VR::OB);
    reader.GetFile().GetDataSet().Replace(pixels);
    reader.GetFile().GetHeader().Clear();
    reader.GetFile().GetHeader().SetDataSetTransferSyntax(syntax);
    gdcm::Writer writer;
    writer.SetFile(reader.GetFile());
    writer.SetFileName(path.c_str());
    writer.Write();
}

/// The names and the instance numbers are both out of order.
Format series(const std::string& name, bool byFolder,
              std::optional<gdcm::TransferSyntax::TSType> syntax = {}) {
    return {name,
            [=](const TempFolder& folder, const std::string& stem) {
                std::string last;
                for (int z = 0; z < size.z; ++z) {
                    DicomSlice slice = dicomSlice(z);
                    slice.instance = 1 + (z + 2) % size.z;
                    last = folder.write(fmt::format("{0}/{0} {1}", stem, z * 3 % size.z),
                                        dicomFile({slice}));
                    if (syntax)
                        compress(last, *syntax);
                }
                return byFolder ? folder / stem : last;
            },
            placement(), false};
}

} // namespace

DicomSlice dicomSlice(double z, double aside) {
    DicomSlice slice{.position = transformPoint(placement(), {0, aside, z}),
                     .pixels = {},
                     .instance = int(10 * z),
                     .intercept = -1024};
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x)
            slice.pixels.push_back(std::int16_t(valueAt({x, y + aside, z}) + 1024));
    return slice;
}

std::string dicomFile(const std::vector<DicomSlice>& slices) {
    const DicomSlice& first = slices[0];
    const bool enhanced = slices.size() > 1;
    const std::string kind = enhanced ? "1.2.840.10008.5.1.4.1.1.2.1" : "1.2.840.10008.5.1.4.1.1.2";
    const std::string instance = fmt::format("2.25.{}.{}", first.series, first.instance);
    const std::string meta = element(2, 2, "UI", kind) + element(2, 3, "UI", instance) +
                             element(2, 0x10, "UI", "1.2.840.10008.1.2.1");
    const std::string orientation =
        element(0x20, 0x37, "DS", decimals(directions()[0]) + "\\" + decimals(directions()[1]));
    const std::string pixelSpacing =
        element(0x28, 0x30, "DS", fmt::format("{}\\{}", spacing.y, spacing.x));
    const auto position = [](const DicomSlice& slice) {
        return element(0x20, 0x32, "DS", decimals(slice.position));
    };
    const auto word = [](Word number, int value) {
        return element(0x28, number, "US", bytesOf<Word>({Word(value)}));
    };
    const auto sequence = [](Word group, Word number, const std::string& contents) {
        return element(group, number, "SQ", item(contents));
    };
    std::string pixels;
    std::string perFrame;
    for (const DicomSlice& slice : slices) {
        pixels += bytesOf(slice.pixels);
        perFrame += item(sequence(0x20, 0x9113, position(slice)) +
                         sequence(0x28, 0x9145, rescaling(slice)));
    }

    return std::string(128, '\0') + "DICM" +
           element(2, 0, "UL", bytesOf<std::uint32_t>({std::uint32_t(meta.size())})) + meta +
           element(8, 0x16, "UI", kind) + element(8, 0x18, "UI", instance) +
           element(8, 0x60, "CS", "CT") +
           element(8, 0x103E, "LO", fmt::format("scan <{}>", first.series)) +
           element(0x20, 0xE, "UI", fmt::format("2.25.{}", first.series)) +
           element(0x20, 0x11, "IS", std::to_string(first.series)) +
           element(0x20, 0x13, "IS", std::to_string(first.instance)) +
           (enhanced ? "" : position(first) + orientation) + word(2, 1) +
           element(0x28, 4, "CS", "MONOCHROME2") +
           (enhanced ? element(0x28, 8, "IS", std::to_string(slices.size())) : "") +
           word(0x10, int(first.pixels.size()) / size.x) + word(0x11, size.x) +
           (enhanced ? "" : pixelSpacing) + word(0x100, 16) + word(0x101, 16) + word(0x102, 15) +
           word(0x103, 1) +
           (enhanced ? sequence(0x5200, 0x9229,
                                sequence(0x20, 0x9116, orientation) +
                                    sequence(0x28, 0x9110, pixelSpacing)) +
                           element(0x5200, 0x9230, "SQ", perFrame)
                     : rescaling(first)) +
           element(0x7FE0, 0x10, "OW", pixels);
}

void compressAsJpeg2000(const std::string& path) {
    compress(path, gdcm::TransferSyntax::JPEG2000Lossless);
}

std::vector<Format> dicomFormats() {
    using Syntax = gdcm::TransferSyntax;
    return {series("DicomFolder", true),
            series("DicomByOneFile", false),
            series("DicomRle", true, Syntax::RLELossless),
            series("DicomJpeg", true, Syntax::JPEGLosslessProcess14_1),
            series("DicomJpegLs", true, Syntax::JPEGLSLossless),

            {"DicomMultiFrame",
             [](const TempFolder& folder, const std::string& stem) {
                 return folder.write(stem + ".DCM", dicomFile({dicomSlice(3), dicomSlice(1),
                                                               dicomSlice(0), dicomSlice(2)}));
             },
             placement(), false}};
}

} // namespace lucida::test::phantom
