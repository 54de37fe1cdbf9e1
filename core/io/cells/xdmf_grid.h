// One uniform grid of an XDMF file as a block of cells. It is for an isolated process.
#pragma once

#include "core/cells/cell_block.h"
#include "core/io/cells/xdmf_document.h"

namespace lucida {

/// Its points and cells.
CellBlock readXdmfShape(const XdmfDocument& document, const pugi::xml_node& grid);

/// Those on its nodes and cells.
void addXdmfAttributes(CellBlock& block, const XdmfDocument& document, const pugi::xml_node& grid);

/// False for one on faces or edges, or that is given as a function.
bool canReadXdmfAttribute(const XdmfDocument& document, const pugi::xml_node& attribute);

} // namespace lucida
