// VTK's own files of cells: XML grids with their parallel and multi-block forms, legacy grids, and
// series of them in a .pvd or .series list or in a folder.

#include "core/base/json.h"
#include "core/base/text.h"
#include "core/base/xml.h"
#include "core/io/cells/cell_import.h"
#include "core/io/cells/vtk_cells.h"
#include "core/io/folders.h"

#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include <algorithm>
#include <map>

namespace lucida {
namespace {

bool hasAny(std::string_view text, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(
        words, [&](std::string_view word) { return text.find(word) != std::string::npos; });
}

bool isXmlGrid(std::string_view start) {
    return hasAny(start, {"<VTKFile"}) &&
           hasAny(start,
                  {"<UnstructuredGrid", "<StructuredGrid", "<RectilinearGrid", "<PUnstructuredGrid",
                   "<PStructuredGrid", "<PRectilinearGrid", "<PPolyData", "<PImageData",
                   "<vtkMultiBlockDataSet", "<vtkPartitionedDataSet"});
}

bool isLegacyGrid(std::string_view start) {
    const std::string text = lowerCase(decodeText(start));
    const std::vector<std::string_view> words = split(text, " \t\r\n");
    const auto kind = std::adjacent_find(words.begin(), words.end(), [](auto first, auto second) {
        return first == "dataset" &&
               (second.ends_with("structured_grid") || second == "rectilinear_grid");
    });
    return text.starts_with("# vtk datafile") && kind != words.end();
}

using Steps = std::map<double, std::vector<VtkXmlPart>>;

DatasetPtr importSteps(const ReadRequest& request, const Steps& steps,
                       std::vector<std::string> warnings = {}) {
    if (steps.empty())
        throw Error("it lists no files");
    CellSource source{.warnings = std::move(warnings)};
    std::vector<std::vector<VtkXmlPart>> files;
    for (const auto& [time, parts] : steps) {
        source.times.push_back(time);
        files.push_back(parts);
    }
    source.read = [files](std::size_t step, const Progress& progress) {
        const Path& first = files[step][0].path;
        if (files[step].size() == 1 && hasSuffix(first, ".vtk"))
            return blamePart(first, [&] { return readLegacyVtk(first, progress); });
        return readVtkXml(files[step], true, progress);
    };
    return importCells(request, std::move(source));
}

Path besides(const Path& list, std::string name) {
    std::ranges::replace(name, '\\', '/');
    return inAnyCase(absolute(list).parent_path() / name);
}

DatasetPtr readCollection(const ReadRequest& request) {
    pugi::xml_document list;
    parseXml(readTextFile(request.path), list);
    Steps steps;
    for (const pugi::xml_node& entry :
         list.child("VTKFile").child("Collection").children("DataSet")) {
        const std::optional<double> time = parseNumber(entry.attribute("timestep").as_string("0"));
        if (!time || !*entry.attribute("file").value())
            throw Error("one of its data sets has no file, or a time that is not a number");
        const std::string name =
            entry.attribute("name").as_string(entry.attribute("group").value());
        steps[*time].push_back({besides(request.path, entry.attribute("file").value()), name});
    }
    return importSteps(request, steps);
}

DatasetPtr readSeriesList(const ReadRequest& request) {
    const Json list = parseJson(readTextFile(request.path));
    Steps steps;
    for (const Json& entry : asList(member(list, "files"), "files"))
        steps[asNumber(member(entry, "time"), "time")].push_back(
            {besides(request.path, asText(member(entry, "name"), "name"))});
    return importSteps(request, steps);
}

std::vector<Path> gridsIn(const Path& folder) {
    // The pieces of parallel files are more numerous than those, and are not what is meant.
    for (const bool listsOnly : {true, false})
        if (std::vector<Path> series =
                largestSeries(folder,
                              [&](const Path& file) {
                                  const std::string start = readFileStart(file, 4096);
                                  return (isXmlGrid(start) || isLegacyGrid(start)) &&
                                         (!listsOnly || hasAny(start, {"Source=", "<vtk"}));
                              });
            !series.empty())
            return series;
    return {};
}

DatasetPtr readXmlGrid(const ReadRequest& request) {
    if (!is_directory(request.path))
        return importCells(request, {[path = request.path](std::size_t, const Progress& progress) {
                               return readVtkXml({{path}}, false, progress);
                           }});
    const std::vector<Path> files = gridsIn(request.path);
    Steps steps;
    for (const Path& file : files)
        steps[double(steps.size())] = {{absolute(file)}};
    const std::optional<std::string> gap = gapIn(files);
    return importSteps(request, steps, gap ? std::vector{*gap} : std::vector<std::string>());
}

} // namespace

Reader vtkXmlGridReader() {
    return {
        .name = "VTK grid",
        .extensions = {".vtu", ".vts", ".vtr", ".pvtu", ".pvts", ".pvtr", ".pvtp", ".pvti", ".vtm"},
        .recognizes = isXmlGrid,
        .read = readXmlGrid,
        .claimsFolder = [](const Path& folder) { return !gridsIn(folder).empty(); },
        .readsVolumes = false};
}

Reader vtkLegacyGridReader() {
    return {.name = "legacy VTK grid",
            .extensions = {},
            .recognizes = isLegacyGrid,
            .read =
                [](const ReadRequest& request) {
                    return importCells(
                        request, {[path = request.path](std::size_t, const Progress& progress) {
                            return readLegacyVtk(path, progress);
                        }});
                },
            .readsVolumes = false};
}

Reader vtkCollectionReader() {
    return {.name = "ParaView collection",
            .extensions = {".pvd"},
            .recognizes =
                [](std::string_view start) {
                    return hasAny(start, {"<VTKFile"}) && hasAny(start, {"<Collection"});
                },
            .read = readCollection,
            .readsVolumes = false};
}

Reader vtkSeriesReader() {
    return {.name = "ParaView file series",
            .extensions = {".series"},
            .read = readSeriesList,
            .readsVolumes = false};
}

} // namespace lucida
