// XDMF 2 and 3: grids whose numbers are in HDF5, in binary files or in the XML itself.

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/io/cells/cell_import.h"
#include "core/io/cells/xdmf_grid.h"
#include "core/io/line.h"

#include <algorithm>
#include <set>

namespace lucida {
namespace {

constexpr int deepest = 16;

/// A uniform grid, and the time from which it is shown until its collection has a later one.
struct Entry {
    pugi::xml_node grid;
    pugi::xml_node collection{}; ///< None if it is there at all times.
    double time = 0;
};

std::vector<double> timesOf(const XdmfDocument& document, const pugi::xml_node& grid,
                            std::size_t count) {
    const std::vector<pugi::xml_node> stated = document.children(grid, "Time");
    if (stated.empty())
        return {};
    if (const std::optional<double> value =
            parseNumber(trimmed(stated[0].attribute("Value").value())))
        return {*value};
    std::vector<double> listed = document.numbersOf(document.child(stated[0], "DataItem"));
    if (xdmfAttribute(stated[0], {"TimeType", "Type"}) != "hyperslab" || listed.size() < 2)
        return listed;
    std::vector<double> times;
    while (times.size() < count)
        times.push_back(listed[0] + listed[1] * double(times.size()));
    return times;
}

void collect(const XdmfDocument& document, const Entry& parent, int depth,
             std::vector<Entry>& entries) {
    if (depth > deepest || entries.size() > 10 * CellSeries::maxSteps)
        throw Error("its grids are nested too deeply, or are too many");
    const std::vector<pugi::xml_node> grids = document.children(parent.grid, "Grid");
    if (grids.empty() && !document.children(parent.grid, "Topology").empty() && depth > 0)
        entries.push_back(parent);
    const bool temporal = xdmfAttribute(parent.grid, {"CollectionType"}) == "temporal";
    const std::vector<double> listed =
        temporal ? timesOf(document, parent.grid, grids.size()) : std::vector<double>();
    for (std::size_t i = 0; i < grids.size(); ++i) {
        Entry entry{grids[i], parent.collection, parent.time};
        if (temporal) {
            const std::vector<double> own = timesOf(document, grids[i], 1);
            entry = {grids[i], parent.grid,
                     !own.empty()        ? own[0]
                     : i < listed.size() ? listed[i]
                                         : double(i)};
        }
        collect(document, entry, depth + 1, entries);
    }
}

std::vector<Entry> entriesOf(const XdmfDocument& document) {
    std::vector<Entry> entries;
    collect(document, {document.child(document.root(), "Domain")}, 0, entries);
    if (entries.empty())
        throw Error("it has no grids");
    return entries;
}

/// Grids that take their shape from the same data are one block, with the attributes of them all.
std::string shapeKey(const XdmfDocument& document, const pugi::xml_node& grid) {
    std::string key;
    for (const char* part : {"Topology", "Geometry"})
        for (const pugi::xml_node& item : document.children(document.child(grid, part), "DataItem"))
            key += item.child("DataItem")
                       ? std::to_string(item.offset_debug())
                       : std::string(item.child_value()) + item.attribute("Reference").value() +
                             item.attribute("Seek").value() + "\n";
    return key;
}

CellBlocks blocksAt(const XdmfDocument& document, double time) {
    const std::vector<Entry> entries = entriesOf(document);
    std::map<pugi::xml_node, double> latest;
    for (const Entry& entry : entries) {
        double& chosen = latest.try_emplace(entry.collection, entry.time).first->second;
        if (entry.time <= time ? entry.time > chosen || chosen > time : chosen > entry.time)
            chosen = entry.time;
    }
    CellBlocks blocks;
    std::map<std::string, std::size_t> byShape;
    for (const auto& [grid, collection, from] : entries) {
        if (from != latest[collection])
            continue;
        const auto [place, isNew] = byShape.try_emplace(shapeKey(document, grid), blocks.size());
        if (isNew) {
            blocks.push_back(readXdmfShape(document, grid));
            // The grids of a series may each have a name of their own.
            const bool isStep = std::ranges::count(document.children(collection, "Grid"), grid) > 0;
            blocks.back().name = (isStep ? collection : grid).attribute("Name").value();
        }
        addXdmfAttributes(blocks[place->second], document, grid);
    }
    return blocks;
}

void survey(const XdmfDocument& document, CellSource& source) {
    std::set<double> times;
    std::set<std::string> unread;
    for (const Entry& entry : entriesOf(document)) {
        if (entry.collection && std::isfinite(entry.time))
            times.insert(entry.time);
        for (const pugi::xml_node& attribute : document.children(entry.grid, "Attribute"))
            if (!canReadXdmfAttribute(document, attribute))
                unread.insert(inQuotes(attribute.attribute("Name").value()));
    }
    source.times.assign(times.begin(), times.end());
    if (!unread.empty())
        source.warnings.push_back("only plain values on nodes and cells are read, and so not " +
                                  joined({unread.begin(), unread.end()}, ", "));
}

DatasetPtr read(const ReadRequest& request) {
    const auto document = std::make_shared<const XdmfDocument>(request.path);
    const auto bytes = double(file_size(request.path));
    CellSource source;
    fillInIsolation(
        "HDF5", request.progress.part(0, 0), [&](const Progress&) { survey(*document, source); },
        [&](Line& line) { line(source.times, source.warnings); });
    source.read = [document, bytes, times = source.times](std::size_t step,
                                                          const Progress& progress) {
        return readBlocksApart("HDF5", bytes, progress, [&](const Progress&) {
            return blocksAt(*document, times.empty() ? 0 : times[step]);
        });
    };
    return importCells(request, std::move(source));
}

} // namespace

Reader xdmfReader() {
    return {.name = "XDMF",
            .extensions = {".xdmf", ".xmf", ".xdmf2", ".xdmf3", ".xmf2", ".xmf3"},
            .recognizes =
                [](std::string_view start) { return start.find("<Xdmf") != std::string::npos; },
            .read = read,
            .readsVolumes = false};
}

} // namespace lucida
