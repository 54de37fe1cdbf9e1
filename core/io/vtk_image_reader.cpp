// VTK's images: XML (.vti) and legacy structured points (.vtk), read by VTK itself.
#include "core/base/text.h"
#include "core/io/reader.h"
#include "core/io/vtk_files.h"
#include "core/io/vtk_session.h"
#include "core/volume/volume.h"

#include <vtkCellData.h>
#include <vtkCellDataToPointData.h>
#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredPoints.h>
#include <vtkStructuredPointsReader.h>
#include <vtkXMLImageDataReader.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace lucida {
namespace {

std::optional<SampleType> sampleTypeOf(vtkDataArray& array) {
    const int type = array.GetDataType();
    if (type == VTK_FLOAT || type == VTK_DOUBLE)
        return type == VTK_FLOAT ? SampleType::Float32 : SampleType::Float64;
    if (type == VTK_BIT)
        return std::nullopt;
    return integerType(std::size_t(array.GetDataTypeSize()), array.GetDataTypeMin() < 0);
}

void addArray(Volume& volume, vtkDataArray& array) {
    const std::string name = nameOf(array);
    const Int3& size = volume.size();
    if (std::size_t(array.GetNumberOfTuples()) != voxelCount(size))
        throw Error("its array " + inQuotes(name) + " does not have one value for each voxel");
    const std::optional<SampleType> type = sampleTypeOf(array);
    Samples samples{{.type = type.value_or(SampleType::UInt8),
                     .size = {size.x, size.y, size.z},
                     .components = array.GetNumberOfComponents()}};
    samples.bytes = Bytes(samples.layout.byteCount());
    if (type)
        std::memcpy(samples.bytes.data(), array.GetVoidPointer(0), samples.bytes.size());
    for (std::size_t i = 0; !type && i < samples.bytes.size(); ++i)
        samples.bytes.data()[i] = std::byte(array.GetVariantValue(vtkIdType(i)).ToInt());
    array.Initialize(); // Frees it before the next is copied.
    volume.addField(name, std::move(samples));
}

DatasetPtr toVolume(vtkImageData& image) {
    std::vector<vtkDataArray*> arrays = dataArrays(*image.GetPointData());
    const std::vector<vtkDataArray*> cellArrays = dataArrays(*image.GetCellData());
    const int* extent = image.GetExtent();
    Vec3 first(extent[0], extent[2], extent[4]);
    Int3 size = Int3(extent[1], extent[3], extent[5]) - Int3(first) + 1;

    std::vector<std::string> warnings;
    const vtkNew<vtkCellDataToPointData> averaged;
    if (arrays.empty()) { // The samples are the centres of the cells.
        arrays = cellArrays;
        first += Vec3(glm::greaterThan(size, Int3(1))) / 2.0;
        size = glm::max(size - 1, 1);
    } else if (!cellArrays.empty()) {
        averaged->SetInputData(&image);
        averaged->Update();
        for (vtkDataArray* array : dataArrays(*averaged->GetOutput()->GetPointData()))
            if (std::ranges::count(arrays, array) == 0)
                arrays.push_back(array);
        warnings.emplace_back("its cell arrays are averaged to the points that its others are on");
    }
    if (arrays.empty())
        throw Error("it has no arrays of values");

    Mat4 placement;
    for (int i = 0; i < 16; ++i)
        placement[i % 4][i / 4] = image.GetIndexToPhysicalMatrix()->GetElement(i / 4, i % 4);
    auto volume = std::make_shared<Volume>(size, placement * affine(Mat3(1), first));
    for (vtkDataArray* array : arrays)
        addArray(*volume, *array);
    volume->warnings = warnings;
    return volume;
}

template <class VtkReader>
DatasetPtr readImage(VtkReader& reader, const ReadRequest& request) {
    const VtkSession session(reader, request.progress.part(0, 0.9));
    reader.SetFileName(request.path.c_str());
    reader.UpdateInformation();
    session.check();
    const int* extent =
        reader.GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
    if (!extent)
        throw Error("it does not give the size of its grid");
    SampleLayout least;
    for (std::size_t axis = 0; axis < 3; ++axis)
        least.size[axis] = std::int64_t(extent[2 * axis + 1]) - extent[2 * axis] + 1;
    least.byteCount(); // Refuses a grid that would not fit even at a byte a voxel.
    reader.Update();
    session.check();
    return toVolume(*reader.GetOutput());
}

DatasetPtr readXml(const ReadRequest& request) {
    checkXmlEnd(request.path);
    const vtkNew<vtkXMLImageDataReader> reader;
    return readImage(*reader, request);
}

DatasetPtr readLegacy(const ReadRequest& request) {
    const std::string start = lowerCase(decodeText(readFileStart(request.path, 1024)));
    if (!start.starts_with("# vtk datafile"))
        throw Error("it does not start with \"# vtk DataFile\", as that format must");
    if (start.find("dataset") != std::string::npos &&
        start.find("structured_points") == std::string::npos)
        throw Error("its DATASET is of no kind that can be opened");
    const vtkNew<vtkStructuredPointsReader> reader;
    prepareLegacyReader(*reader, request.path);
    return readImage(*reader, request);
}

} // namespace

Reader vtkXmlImageReader() {
    return {.name = "VTK image",
            .extensions = {".vti"},
            .recognizes =
                [](std::string_view start) {
                    return start.find("<VTKFile") != std::string::npos &&
                           start.find("<ImageData") != std::string::npos;
                },
            .read = readXml};
}

Reader vtkLegacyImageReader() {
    return {
        .name = "legacy VTK",
        .extensions = {".vtk"},
        .recognizes = [](std::string_view start) { return start.starts_with("# vtk DataFile"); },
        .read = readLegacy};
}

} // namespace lucida
