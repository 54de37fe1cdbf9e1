// VTKHDF: unstructured grids, polygonal data and images, alone or as blocks, with their time steps.

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/cells/cell_import.h"
#include "core/io/hdf5/hdf5_tables.h"
#include "core/io/line.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <numeric>

namespace lucida {
namespace {

using Integers = std::vector<std::int64_t>;

std::string typeOf(const Hdf5Tables& file, const std::string& group) {
    const Json type = file.attribute(group, "Type");
    return type.is_string() ? std::string(trimmed(type.get<std::string>())) : "";
}

/// The groups that hold data sets.
std::vector<std::string> groupsIn(const Hdf5Tables& file) {
    const std::string root = "/VTKHDF";
    if (!file.has(root))
        throw Error("it has no VTKHDF group");
    const std::string type = typeOf(file, root);
    if (type != "MultiBlockDataSet" && type != "PartitionedDataSetCollection")
        return {root};
    std::vector<std::string> groups;
    for (const std::string& name : file.namesIn(root))
        if (!typeOf(file, root + "/" + name).empty())
            groups.push_back(root + "/" + name);
    return groups;
}

/// One group at one time step. Steps and their partitions lie end to end in each dataset.
class StepReader {
public:
    StepReader(const Hdf5Tables& file, std::string group, std::size_t step)
        : file_(file), group_(std::move(group) + "/"), step_(std::int64_t(step)) {
        if (file.has(group_ + "Steps/Values"))
            step_ = std::min(step_, std::int64_t(file.shapeOf(group_ + "Steps/Values").at(0)) - 1);
    }

    CellBlock read(const std::string& type) {
        if (type == "ImageData" ||
            (type.empty() && !file_.attribute(group_, "WholeExtent").is_null()))
            readImage();
        else if (type == "PolyData")
            readCells({"Vertices/", "Lines/", "Polygons/", "Strips/"});
        else if (type == "UnstructuredGrid" || type.empty())
            readCells({""});
        else
            throw Error("it holds " + inQuotes(type) +
                        ", and only UnstructuredGrid, PolyData and ImageData can be opened");
        addArrays("PointData", false);
        addArrays("CellData", true);
        return std::move(block_);
    }

private:
    /// From a table in the group of steps, which a file with one step lacks.
    std::int64_t ofStep(const std::string& table, std::int64_t otherwise = 0,
                        std::size_t column = 0) const {
        if (!file_.has(group_ + "Steps/" + table))
            return otherwise;
        const Integers row = file_.rows<std::int64_t>(group_ + "Steps/" + table, step_, 1);
        return column < row.size() ? row[column] : otherwise;
    }

    /// Where one kind of cell has got to in its datasets.
    struct Topology {
        std::string group;
        int vtkType; ///< Or 0 if each cell has its own.
        Integers cells;
        Integers ids;
        std::int64_t firstCell;
        std::int64_t firstId;
        std::int64_t firstOffset;
    };

    bool startsAtOffset(const Topology& from) const {
        const auto length = std::int64_t(file_.shapeOf(from.group + "Offsets").at(0));
        return from.cells[0] < length - from.firstOffset &&
               file_.rows<std::int64_t>(from.group + "Offsets", from.firstOffset, 1).at(0) == 0 &&
               file_.rows<std::int64_t>(from.group + "Offsets", from.firstOffset + from.cells[0], 1)
                       .at(0) == from.ids[0];
    }

    /// Each part has one offset more than it has cells. Some writers count the parts of every step,
    /// and yet write cells only when they change.
    std::int64_t partsBefore(std::size_t kind) const {
        std::int64_t parts = 0;
        std::int64_t reached = -1;
        for (StepReader earlier(file_, group_, 0); earlier.step_ < step_; ++earlier.step_) {
            const std::int64_t first = earlier.ofStep("CellOffsets", 0, kind);
            if (first >= ofStep("CellOffsets", 0, kind))
                break;
            parts += first > std::exchange(reached, std::max(first, reached))
                         ? earlier.ofStep("NumberOfParts", 1)
                         : 0;
        }
        return parts;
    }

    void readCells(const std::vector<std::string>& kinds) {
        const std::int64_t firstPart = ofStep("PartOffsets");
        const auto allParts = std::int64_t(file_.shapeOf(group_ + "NumberOfPoints").at(0));
        const std::int64_t parts =
            ofStep("NumberOfParts", file_.has(group_ + "Steps") ? 1 : allParts);
        const auto perPart = [&](const std::string& table) {
            return file_.rows<std::int64_t>(group_ + table, firstPart, parts);
        };
        const Integers points = perPart("NumberOfPoints");
        const std::size_t total =
            checkedCellCount(std::accumulate(points.begin(), points.end(), 0.0), "points");
        const std::vector<double> coordinates =
            file_.rows<double>(group_ + "Points", ofStep("PointOffsets"), total);
        if (coordinates.size() != 3 * total)
            throw Error("its points do not have three coordinates each");
        for (std::size_t i = 0; i < total; ++i)
            block_.points.emplace_back(coordinates[3 * i], coordinates[3 * i + 1],
                                       coordinates[3 * i + 2]);

        std::vector<Topology> topologies;
        for (std::size_t i = 0; i < kinds.size(); ++i) {
            if (!file_.has(group_ + kinds[i] + "NumberOfCells"))
                continue;
            const std::int64_t firstCell = ofStep("CellOffsets", 0, i);
            topologies.push_back(
                {group_ + kinds[i], kinds[i].empty() ? 0 : std::array{2, 4, 7, 6}[i],
                 perPart(kinds[i] + "NumberOfCells"), perPart(kinds[i] + "NumberOfConnectivityIds"),
                 firstCell, ofStep("ConnectivityIdOffsets", 0, i), firstCell + firstPart});
            if (Topology& last = topologies.back(); parts > 0 && !startsAtOffset(last))
                last.firstOffset = firstCell + partsBefore(i);
        }
        for (std::size_t part = 0, firstPoint = 0; part < points.size();
             firstPoint += std::size_t(points[part++]))
            for (Topology& topology : topologies)
                addCells(topology, part, std::int64_t(firstPoint), points[part]);
        if (block_.cells.size() == 0)
            block_.cells.addVertices(block_.points.size());
    }

    void addCells(Topology& from, std::size_t part, std::int64_t firstPoint, std::int64_t points) {
        const auto count = std::int64_t(checkedCellCount(double(from.cells[part]), "cells"));
        const Integers offsets = file_.rows<std::int64_t>(from.group + "Offsets", from.firstOffset,
                                                          count > 0 ? count + 1 : 0);
        Integers ids =
            file_.rows<std::int64_t>(from.group + "Connectivity", from.firstId, from.ids[part]);
        const Integers types = from.vtkType == 0 ? file_.rows<std::int64_t>(from.group + "Types",
                                                                            from.firstCell, count)
                                                 : Integers(std::size_t(count), from.vtkType);
        for (std::int64_t& id : ids) {
            if (id < 0 || id >= points)
                throw Error(fmt::format(
                    "a cell names point {}, which is out of range: there are {}", id, points));
            id += firstPoint;
        }
        for (std::size_t i = 0; i < types.size(); ++i) {
            if (offsets.at(i) < 0 || offsets[i] > offsets.at(i + 1) ||
                offsets[i + 1] > std::ssize(ids))
                throw Error(fmt::format("the offsets of cell {} are out of range", i));
            // The faces of polyhedra are in tables of their own, which are not read.
            block_.cells.add(types[i] == int(CellType::Polyhedron) ? -1 : int(types[i]),
                             std::span(ids).subspan(std::size_t(offsets[i]),
                                                    std::size_t(offsets[i + 1] - offsets[i])));
        }
        from.firstCell += count;
        from.firstOffset += count + 1;
        from.firstId += from.ids[part];
    }

    void readImage() {
        const auto numbers = [&](const char* name, std::vector<double> otherwise) {
            const Json given = file_.attribute(group_, name);
            return given.is_array() && given.size() == otherwise.size()
                       ? given.get<std::vector<double>>()
                       : otherwise;
        };
        const std::vector<double> extent = numbers("WholeExtent", {0, -1, 0, -1, 0, -1});
        const std::vector<double> origin = numbers("Origin", {0, 0, 0});
        const std::vector<double> spacing = numbers("Spacing", {1, 1, 1});
        const std::vector<double> direction = numbers("Direction", {1, 0, 0, 0, 1, 0, 0, 0, 1});
        Mat3 axes;
        Vec3 first;
        Int3 size;
        for (int axis = 0; axis < 3; ++axis) {
            axes[axis] =
                Vec3(direction[axis], direction[3 + axis], direction[6 + axis]) * spacing[axis];
            first[axis] = extent[2 * std::size_t(axis)];
            size[axis] = int(
                checkedCellCount(extent[2 * std::size_t(axis) + 1] - first[axis] + 1, "points"));
        }
        block_.fillGrid(size, [&](const Int3& at) {
            return Vec3(origin[0], origin[1], origin[2]) + axes * (first + Vec3(at));
        });
        isImage_ = true;
    }

    void addArrays(const std::string& kind, bool perCell) {
        const std::size_t count = perCell ? block_.cells.size() : block_.points.size();
        for (const std::string& name : file_.namesIn(group_ + kind)) {
            const std::string path = group_ + kind + "/" + name;
            const std::int64_t first =
                ofStep(kind + "Offsets/" + name, isImage_ ? step_ : step_ * std::int64_t(count));
            std::vector<float> values =
                !file_.has(group_ + "Steps") && isImage_
                    ? file_.rows<float>(path)
                    : file_.rows<float>(path, file_.has(group_ + "Steps") ? first : 0,
                                        isImage_ ? 1 : count);
            if (name != "vtkGhostType")
                block_.arrays.push_back({decodeText(name), perCell,
                                         int(values.size() / std::max<std::size_t>(count, 1)),
                                         std::move(values)});
            else if (perCell)
                for (std::size_t cell = 0; cell < std::min(count, values.size()); ++cell)
                    if (values[cell] != 0)
                        block_.cells.blank(cell);
        }
    }

    const Hdf5Tables& file_;
    std::string group_;
    std::int64_t step_;
    bool isImage_ = false;
    CellBlock block_;
};

DatasetPtr read(const ReadRequest& request) {
    const Path path = absolute(request.path);
    CellSource source;
    fillInIsolation(
        "HDF5", request.progress.part(0, 0),
        [&](const Progress&) {
            const Hdf5Tables file(path);
            for (const std::string& group : groupsIn(file))
                if (source.times.empty() && file.has(group + "/Steps/Values"))
                    source.times = file.rows<double>(group + "/Steps/Values");
        },
        [&](Line& line) { line(source.times); });
    source.read = [path](std::size_t step, const Progress& progress) {
        return readBlocksApart("HDF5", 0, progress, [&](const Progress&) {
            const Hdf5Tables file(path);
            CellBlocks blocks;
            for (const std::string& group : groupsIn(file)) {
                blocks.push_back(StepReader(file, group, step).read(typeOf(file, group)));
                blocks.back().name = decodeText(Path(group).filename().string());
            }
            return blocks;
        });
    };
    return importCells(request, std::move(source));
}

} // namespace

Reader vtkHdfReader() {
    return {.name = "VTKHDF",
            .extensions = {".vtkhdf"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("\x89HDF") &&
                           start.find("VTKHDF") != std::string::npos;
                },
            .read = read,
            .readsVolumes = false,
            .claimsFile =
                [](const Path& file) { return hasSuffix(file, ".vtkhdf") && file_size(file) > 0; }};
}

} // namespace lucida
