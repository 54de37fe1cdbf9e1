#include "core/io/cells/vtk_cells.h"

#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/io/cells/cell_import.h"
#include "core/io/vtk_files.h"
#include "core/io/vtk_session.h"

#include <fstream>
#include <pugixml.hpp>
#include <sys/mman.h>
#include <unistd.h>
#include <vtkCellData.h>
#include <vtkDataObjectTree.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkDataSetReader.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLGenericDataObjectReader.h>

namespace lucida {
namespace {

constexpr int deepestNesting = 8;

double restored(double value) {
    return std::abs(value) >= 0.999 * notANumber ? std::numeric_limits<double>::quiet_NaN() : value;
}

/// Calls `read` with the file's name, and if that fails, with the name of a copy in memory that has
/// no words for numbers.
template <class Read>
CellBlocks withSecondTry(const Path& path, Read read) {
    try {
        return read(path);
    } catch (const Error&) {
        const std::optional<std::string> text = withNonNumbersReplaced(readWholeFile(path));
        if (!text)
            throw;
        const int file = memfd_create("mended", MFD_CLOEXEC);
        const Path copy = "/proc/" + std::to_string(getpid()) + "/fd/" + std::to_string(file);
        const std::unique_ptr<const int, void (*)(const int*)> closer(
            &file, [](const int* own) { close(*own); });
        std::ofstream(copy) << *text;
        try {
            return read(copy);
        } catch (const Error&) { // What is wrong with the file itself is the more useful to know.
        }
        throw;
    }
}

std::optional<Int3> gridOf(vtkDataSet& data) {
    Int3 size(0);
    if (auto* curved = vtkStructuredGrid::SafeDownCast(&data))
        curved->GetDimensions(&size.x);
    else if (auto* straight = vtkRectilinearGrid::SafeDownCast(&data))
        straight->GetDimensions(&size.x);
    else if (auto* even = vtkImageData::SafeDownCast(&data))
        even->GetDimensions(&size.x);
    else
        return std::nullopt;
    return size;
}

void addCells(CellList& cells, vtkDataSet& data) {
    if (const std::optional<Int3> size = gridOf(data)) {
        cells.addGrid(*size);
        return;
    }
    auto* const grid = vtkUnstructuredGrid::SafeDownCast(&data);
    const vtkNew<vtkIdList> ids;
    std::vector<std::int64_t> nodes;
    const auto count = vtkIdType(checkedCellCount(double(data.GetNumberOfCells()), "cells"));
    for (vtkIdType cell = 0; cell < count; ++cell) {
        const int type = data.GetCellType(cell);
        const bool byFaces = grid && type == VTK_POLYHEDRON;
        if (byFaces)
            grid->GetFaceStream(cell, ids); // It starts with the number of faces.
        else
            data.GetCellPoints(cell, ids);
        nodes.assign(ids->begin() + (byFaces && ids->GetNumberOfIds() > 0 ? 1 : 0), ids->end());
        cells.add(type, nodes);
    }
}

void blank(CellList& cells, vtkDataSet& data) {
    using Marks = vtkDataSetAttributes;
    const auto has = [](vtkUnsignedCharArray* marks, std::size_t index, unsigned bits) {
        return marks && vtkIdType(index) < marks->GetNumberOfValues() &&
               (marks->GetValue(vtkIdType(index)) & bits) != 0;
    };
    vtkUnsignedCharArray* const ofCells = data.GetCellGhostArray();
    vtkUnsignedCharArray* const ofPoints = data.GetPointGhostArray();
    for (std::size_t cell = 0; (ofCells || ofPoints) && cell < cells.size(); ++cell) {
        bool hidden =
            has(ofCells, cell, Marks::DUPLICATECELL | Marks::HIDDENCELL | Marks::REFINEDCELL);
        cells.forEachPoint(cell, [&](std::uint32_t point) {
            hidden = hidden || has(ofPoints, point, Marks::HIDDENPOINT);
        });
        if (hidden)
            cells.blank(cell);
    }
}

void addArrays(CellBlock& block, vtkDataSetAttributes& attributes, bool perCell) {
    for (vtkDataArray* array : dataArrays(attributes)) {
        if (array == attributes.GetTCoords())
            continue;
        const int components = array->GetNumberOfComponents();
        std::vector<float>& values =
            block.arrays.emplace_back(CellArray{nameOf(*array), perCell, components}).values;
        values.reserve(std::size_t(array->GetNumberOfValues()));
        for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i)
            for (int k = 0; k < components; ++k)
                values.push_back(float(restored(array->GetComponent(i, k))));
    }
}

CellBlock blockOf(vtkDataSet& data, const std::string& name) {
    CellBlock block{name};
    block.points.resize(checkedCellCount(double(data.GetNumberOfPoints()), "points"));
    for (std::size_t i = 0; i < block.points.size(); ++i) {
        Vec3& point = block.points[i];
        data.GetPoint(vtkIdType(i), &point.x);
        point = {restored(point.x), restored(point.y), restored(point.z)};
    }
    addCells(block.cells, data);
    blank(block.cells, data);
    addArrays(block, *data.GetPointData(), false);
    if (block.cells.size() > 0)
        addArrays(block, *data.GetCellData(), true);
    else
        block.cells.addVertices(block.points.size());
    return block;
}

/// Checks the files that it lists too, and returns the bytes of them all.
double checkXmlTree(const Path& path, int depth = 0) {
    checkXmlEnd(path);
    auto bytes = double(file_size(path));
    // The type of a file that lists others starts with P, for parallel, or with vtk.
    const std::string start = readFileStart(path, 4096);
    if (start.find("type=\"vtk") == std::string::npos &&
        (start.find("type=\"P") == std::string::npos ||
         start.find("<PolyData") != std::string::npos))
        return bytes;
    if (depth == deepestNesting)
        throw Error("its files list each other too deeply, or in a ring");
    pugi::xml_document list;
    parseXml(readTextFile(path), list);
    for (const pugi::xpath_node& entry : list.select_nodes("//@Source | //@file"))
        if (const std::string name = entry.attribute().value(); !name.empty())
            bytes +=
                blamePart(name, [&] { return checkXmlTree(path.parent_path() / name, depth + 1); });
    return bytes;
}

} // namespace

void appendBlocks(CellBlocks& blocks, vtkDataObject* data, const std::string& name) {
    if (auto* single = vtkDataSet::SafeDownCast(data))
        blocks.push_back(blockOf(*single, name));
    auto* const tree = vtkDataObjectTree::SafeDownCast(data);
    if (!tree)
        return;
    const auto child = vtk::TakeSmartPointer(tree->NewTreeIterator());
    child->VisitOnlyLeavesOff();
    child->TraverseSubTreeOff();
    for (child->InitTraversal(); !child->IsDoneWithTraversal(); child->GoToNextItem()) {
        const char* const own = child->HasCurrentMetaData()
                                    ? child->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
                                    : nullptr;
        std::string title = own && *own ? decodeText(own) : name;
        if (constexpr std::string_view unnamed = "Unnamed block ID: "; title.starts_with(unnamed))
            title = "Block " + std::string(split(title, " ").at(3));
        appendBlocks(blocks, child->GetCurrentDataObject(), title);
    }
}

namespace {

CellBlocks readXmlParts(const std::vector<VtkXmlPart>& parts, bool blamesParts,
                        const Progress& progress) {
    const auto about = [&](const VtkXmlPart& part, auto work) {
        return blamesParts ? blamePart(part.path, work) : work();
    };
    double bytes = 0;
    for (const VtkXmlPart& part : parts)
        bytes += about(part, [&] { return checkXmlTree(part.path); });
    const vtkNew<vtkXMLGenericDataObjectReader> reader;
    VtkSession session(*reader, {});
    return readBlocksApart("VTK", bytes, progress, [&](const Progress& inChild) {
        CellBlocks blocks;
        for (std::size_t i = 0; i < parts.size(); ++i)
            about(parts[i], [&] {
                session.reportTo(inChild.share(i, parts.size()));
                reader->SetFileName(parts[i].path.c_str());
                reader->Update();
                session.check();
                appendBlocks(blocks, reader->GetOutputDataObject(0), parts[i].name);
            });
        return blocks;
    });
}

CellBlocks readLegacyFile(const Path& path, const Progress& progress) {
    const vtkNew<vtkDataSetReader> reader;
    prepareLegacyReader(*reader, path);
    VtkSession session(*reader, {});
    return readBlocksApart("VTK", double(file_size(path)), progress, [&](const Progress& inChild) {
        session.reportTo(inChild);
        reader->SetFileName(path.c_str());
        reader->Update();
        session.check();
        CellBlocks blocks;
        appendBlocks(blocks, reader->GetOutputDataObject(0));
        return blocks;
    });
}

} // namespace

CellBlocks readVtkXml(const std::vector<VtkXmlPart>& parts, bool blamesParts,
                      const Progress& progress) {
    if (parts.size() != 1 || !is_regular_file(parts[0].path))
        return readXmlParts(parts, blamesParts, progress);
    return withSecondTry(parts[0].path, [&](const Path& path) {
        return readXmlParts({{path, parts[0].name}}, blamesParts, progress);
    });
}

CellBlocks readLegacyVtk(const Path& path, const Progress& progress) {
    return withSecondTry(path, [&](const Path& file) { return readLegacyFile(file, progress); });
}

} // namespace lucida
