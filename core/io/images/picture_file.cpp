// PNG, JPEG and BMP slices, through VTK. Its PNM reader is left out, as it misreads 16 bits.
#include "core/base/error.h"
#include "core/io/images/image_file.h"
#include "core/io/input_stream.h"

#include "core/io/vtk_session.h"

#include <vtkBMPReader.h>
#include <vtkImageData.h>
#include <vtkJPEGReader.h>
#include <vtkPNGReader.h>

#include <vtkSmartPointer.h>

#include <cstring>

namespace lucida {
namespace {

vtkSmartPointer<vtkImageReader2> readerFor(std::string_view start) {
    if (start.starts_with("\x89PNG"))
        return vtkSmartPointer<vtkPNGReader>::New();
    if (start.starts_with("\xFF\xD8\xFF"))
        return vtkSmartPointer<vtkJPEGReader>::New();
    if (start.starts_with("BM") && start.size() > 18 &&
        start.substr(14, 4) == std::string_view("(\0\0\0", 4))
        return vtkSmartPointer<vtkBMPReader>::New();

    return nullptr;
}

class PictureFile final : public ImageFile {
public:
    explicit PictureFile(const Path& path) : reader_(readerFor(readFileStart(path, 32))) {
        if (!reader_)
            throw Error("it is not a TIFF, a PNG, a JPEG, or a BMP of version 3");
        if (vtkPNGReader::SafeDownCast(reader_) &&
            readFileEnd(path, 1024).find("IEND") == std::string::npos)
            throw Error("it is cut off before the end of its PNG data");
        const VtkSession session(*reader_, {});
        reader_->SetFileName(path.c_str());
        reader_->UpdateInformation();
        session.check();
        const int* extent = reader_->GetDataExtent();
        layout = {.type = reader_->GetDataScalarType() == VTK_UNSIGNED_CHAR ? SampleType::UInt8
                                                                            : SampleType::UInt16,
                  .size = {std::int64_t(extent[1]) - extent[0] + 1,
                           std::int64_t(extent[3]) - extent[2] + 1, 1},
                  .components = reader_->GetNumberOfScalarComponents()};
    }

    void read(std::span<std::byte> into, const Progress& progress) override {
        const VtkSession session(*reader_, progress);
        reader_->Update();
        session.check();
        // VTK puts the bottom row first.
        const std::size_t rowBytes = into.size() / layout.size[1];
        const auto* pixels =
            static_cast<const std::byte*>(reader_->GetOutput()->GetScalarPointer());
        for (std::size_t at = 0; at < into.size(); at += rowBytes)
            std::memcpy(&into[at], pixels + (into.size() - rowBytes - at), rowBytes);
    }

private:
    vtkSmartPointer<vtkImageReader2> reader_;
};

} // namespace

bool isPicture(std::string_view start) {
    return readerFor(start) != nullptr;
}

std::unique_ptr<ImageFile> openPicture(const Path& path) {
    return std::make_unique<PictureFile>(path);
}

} // namespace lucida
