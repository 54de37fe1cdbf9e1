// A volume of cells drawn by rays that walk from cell to cell.
#pragma once

#include "render/cells/cell_volume.h"

namespace lucida {

/// Throws an Error if the GPU cannot hold the mesh. What it does hold is added to `tallies`.
std::unique_ptr<Medium> makeCellWalk(CellVolumePtr volume, CellOptics optics, Tallies& tallies);

ShaderRecipe cellWalkRecipe();
ShaderPart cellWalkComponent(std::vector<std::string> defines);

} // namespace lucida
