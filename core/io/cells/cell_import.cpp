#include "core/io/cells/cell_import.h"

#include "core/base/bytes.h"
#include "core/cells/cell_model.h"
#include "core/io/isolated.h"
#include "core/io/line.h"

namespace lucida {

// Line finds these by the namespace of their types.
void carry(Line& line, CellArray& array) {
    line(array.name, array.perCell, array.components, array.values);
}

void carry(Line& line, CellBlock& block) {
    CellList& cells = block.cells;
    line(block.name, block.points, cells.types, cells.starts, cells.nodes, cells.simplified,
         cells.unknown, block.arrays, block.aside);
}

CellBlocks readBlocksApart(const std::string& library, double fileBytes, const Progress& progress,
                           const std::function<CellBlocks(const Progress&)>& read) {
    CellBlocks blocks;
    fillInIsolation(
        library, progress,
        [&](const Progress& part) {
            Reporter::allowMemory(200 * fileBytes + 2e9); // Compressed grids grow that much.
            blocks = read(part);
        },
        [&](Line& line) { line(blocks); });
    return blocks;
}

DatasetPtr importCells(const ReadRequest& request, CellSource source) {
    source.file = request.path.string();
    return CellModel::open(std::move(source), request.progress);
}

} // namespace lucida
