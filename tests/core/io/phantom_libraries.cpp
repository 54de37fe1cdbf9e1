// The phantom in the formats that their own libraries write.
#include "tests/core/io/phantom.h"

#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkStructuredPointsWriter.h>
#include <vtkXMLImageDataWriter.h>

#include <cstring>

namespace lucida::test::phantom {
namespace {

template <class Writer>
std::string writeWithVtk(const std::string& path, const std::function<void(Writer&)>& configure) {
    const vtkNew<vtkImageData> image;
    image->SetDimensions(size.x, size.y, size.z);
    image->SetSpacing(spacing.x, spacing.y, spacing.z);
    image->SetOrigin(origin.x, origin.y, origin.z);
    image->SetDirectionMatrix(&glm::transpose(directions())[0][0]);
    image->AllocateScalars(VTK_SHORT, 1);
    std::memcpy(image->GetScalarPointer(), voxels().data(), 2 * voxels().size());
    const vtkNew<Writer> writer;
    writer->SetInputData(image);
    writer->SetFileName(path.c_str());
    configure(*writer);
    writer->Write();
    return path;
}

Format vtkXml(const std::string& name, int mode, int compressor) {
    return {name, [=](const TempFolder& folder, const std::string& stem) {
                return writeWithVtk<vtkXMLImageDataWriter>(folder / (stem + ".vti"),
                                                           [&](auto& writer) {
                                                               writer.SetDataMode(mode);
                                                               writer.SetCompressorType(compressor);
                                                               writer.EncodeAppendedDataOff();
                                                           });
            }};
}

Format vtkLegacy(const std::string& name, int type) {
    return {name,
            [=](const TempFolder& folder, const std::string& stem) {
                return writeWithVtk<vtkStructuredPointsWriter>(
                    folder / (stem + ".vtk"), [&](auto& writer) { writer.SetFileType(type); });
            },
            affine(scaling(spacing), origin)};
}

} // namespace

std::vector<Format> libraryFormats() {
    return {
        vtkXml("VtkXmlText", vtkXMLWriter::Ascii, vtkXMLWriter::NONE),
        vtkXml("VtkXmlCompressed", vtkXMLWriter::Binary, vtkXMLWriter::ZLIB),
        vtkXml("VtkXmlAppended", vtkXMLWriter::Appended, vtkXMLWriter::NONE),
        vtkLegacy("VtkLegacyText", VTK_ASCII),
        vtkLegacy("VtkLegacyBinary", VTK_BINARY),
    };
}

} // namespace lucida::test::phantom
