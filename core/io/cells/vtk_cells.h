// Takes the data sets that VTK's readers make, of any kind and nesting, as blocks of cells.
#pragma once

#include "core/cells/cell_block.h"
#include "core/io/reader.h"

class vtkDataObject;

namespace lucida {

/// Blocks that have no name of their own get `name`. Ghost and blanked cells are left Empty.
void appendBlocks(CellBlocks& blocks, vtkDataObject* data, const std::string& name = {});

/// One of VTK's XML files, with the name for its block.
struct VtkXmlPart {
    Path path;
    std::string name{};
};

/// With `blamesParts`, an Error names the file that it is about.
CellBlocks readVtkXml(const std::vector<VtkXmlPart>& parts, bool blamesParts,
                      const Progress& progress);
CellBlocks readLegacyVtk(const Path& path, const Progress& progress);

} // namespace lucida
