// What the readers of meshes of cells share.
#pragma once

#include "core/cells/cell_series.h"
#include "core/io/reader.h"

namespace lucida {

/// Runs `read` in an isolated process that may take memory for files of so many bytes.
CellBlocks readBlocksApart(const std::string& library, double fileBytes, const Progress& progress,
                           const std::function<CellBlocks(const Progress&)>& read);

DatasetPtr importCells(const ReadRequest& request, CellSource source);

/// Runs `work`, and has any Error say which of several files it is about.
template <class Work>
auto blamePart(const Path& part, Work work) {
    return blameFile(part.filename().string(), work);
}

} // namespace lucida
