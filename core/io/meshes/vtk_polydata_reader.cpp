// VTK's polygonal data, XML (.vtp) and legacy (.vtk), with its point and cell arrays as fields.
#include "core/base/color.h"
#include "core/base/text.h"
#include "core/io/isolated.h"
#include "core/io/meshes/shape_builder.h"
#include "core/io/vtk_files.h"
#include "core/io/vtk_session.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkPolyDataReader.h>
#include <vtkXMLPolyDataReader.h>

namespace lucida {
namespace {

using Cell = ShapeBuilder::Cell;
using Per = ShapeBuilder::Per;

Vec3 vectorAt(vtkDataArray& array, std::size_t entry) {
    Vec3 vector(0);
    for (int i = 0; i < std::min(array.GetNumberOfComponents(), 3); ++i)
        vector[i] = array.GetComponent(vtkIdType(entry), i);
    return vector;
}

/// The normals and texture coordinates, which are not fields, are left out.
std::vector<vtkDataArray*> valueArrays(vtkDataSetAttributes& attributes, vtkIdType count) {
    std::vector<vtkDataArray*> arrays = dataArrays(attributes);
    for (vtkDataArray* array : arrays)
        if (array->GetNumberOfTuples() < count)
            throw Error("its array " + inQuotes(nameOf(*array)) + " is too short");
    std::erase(arrays, attributes.GetNormals());
    std::erase(arrays, attributes.GetTCoords());
    return arrays;
}

void addArrays(ShapeBuilder& builder, const std::vector<vtkDataArray*>& arrays, Per per) {
    for (vtkDataArray* array : arrays) {
        const int components = array->GetNumberOfComponents();
        std::vector<glm::vec4>& colors = builder.shape.geometry.colors;
        if (array->GetDataType() == VTK_UNSIGNED_CHAR && (components == 3 || components == 4) &&
            colors.empty())
            colors = builder.spread<glm::vec4>(per, [&](std::size_t i) {
                return Vec4(srgbToLinear(vectorAt(*array, i) / 255.0),
                            components == 4 ? array->GetComponent(vtkIdType(i), 3) / 255 : 1);
            });
        else
            builder.addField(nameOf(*array), per, components, [&](std::size_t i, int component) {
                return array->GetComponent(vtkIdType(i), component);
            });
    }
}

ImportedModel toModel(vtkPolyData& data) {
    checkElementCount(double(data.GetNumberOfPoints()), "points");
    std::vector<Vec3> points(std::size_t(data.GetNumberOfPoints()));
    for (std::size_t i = 0; i < points.size(); ++i)
        data.GetPoint(vtkIdType(i), &points[i].x);
    const std::vector<vtkDataArray*> pointArrays =
        valueArrays(*data.GetPointData(), data.GetNumberOfPoints());
    const std::vector<vtkDataArray*> cellArrays =
        valueArrays(*data.GetCellData(), data.GetNumberOfCells());
    ShapeBuilder builder(points, !cellArrays.empty() && data.GetNumberOfCells() > 0);
    Geometry& geometry = builder.shape.geometry;

    std::vector<std::uint32_t> corners;
    // In the order in which VTK numbers cells.
    for (const auto& [cells, kind] : {std::pair{data.GetVerts(), Cell::Points},
                                      {data.GetLines(), Cell::Polyline},
                                      {data.GetPolys(), Cell::Polygon},
                                      {data.GetStrips(), Cell::Strip}})
        for (vtkIdType i = 0; i < cells->GetNumberOfCells(); ++i) {
            vtkIdType count = 0;
            const vtkIdType* ids = nullptr;
            cells->GetCellAtId(i, count, ids);
            corners.assign(ids, ids + count);
            builder.add(kind, corners);
        }
    for (std::uint32_t i = 0; data.GetNumberOfCells() == 0 && i < points.size(); ++i)
        geometry.points.push_back(i);

    if (vtkDataArray* normals = data.GetPointData()->GetNormals())
        geometry.normals = builder.spread<glm::vec3>(
            Per::Point, [&](std::size_t i) { return vectorAt(*normals, i); });
    if (vtkDataArray* uvs = data.GetPointData()->GetTCoords())
        geometry.uvs = builder.spread<glm::vec2>(
            Per::Point, [&](std::size_t i) { return Vec2(vectorAt(*uvs, i)); });
    addArrays(builder, pointArrays, Per::Point);
    if (data.GetNumberOfCells() > 0)
        addArrays(builder, cellArrays, Per::Cell);
    ImportedModel model{.root = {.shape = 0}, .showsFields = geometry.colors.empty()};
    model.shapes.push_back(std::move(builder.shape));
    return model;
}

template <class VtkReader>
DatasetPtr read(VtkReader& reader, const ReadRequest& request) {
    // The session begins here, so that no other thread's is under way in the copy of the process.
    VtkSession session(reader, {});
    return importModel("VTK", request, [&](const Progress& progress) {
        Reporter::allowMemory(200.0 * double(file_size(request.path)) + 2e9);
        session.reportTo(progress);
        reader.SetFileName(request.path.c_str());
        reader.Update();
        session.check();
        return toModel(*reader.GetOutput());
    });
}

} // namespace

Reader vtkXmlPolyDataReader() {
    return {.name = "VTK polydata",
            .extensions = {".vtp"},
            .recognizes =
                [](std::string_view start) {
                    return start.find("<VTKFile") != std::string::npos &&
                           start.find("<PolyData") != std::string::npos;
                },
            .read =
                [](const ReadRequest& request) {
                    checkXmlEnd(request.path);
                    return read(*vtkNew<vtkXMLPolyDataReader>(), request);
                },
            .readsVolumes = false};
}

Reader vtkLegacyPolyDataReader() {
    return {.name = "legacy VTK polydata",
            .extensions = {},
            .recognizes =
                [](std::string_view start) {
                    const std::string text = lowerCase(decodeText(start));
                    return text.starts_with("# vtk datafile") &&
                           text.find("dataset polydata") != std::string::npos;
                },
            .read =
                [](const ReadRequest& request) {
                    const vtkNew<vtkPolyDataReader> reader;
                    prepareLegacyReader(*reader, request.path);
                    return read(*reader, request);
                },
            .readsVolumes = false};
}

} // namespace lucida
