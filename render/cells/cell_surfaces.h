// All that a node of cells shows but its volume.
#pragma once

#include "core/cells/shown_cells.h"
#include "render/frame/technique.h"

namespace lucida {

/// The boundary, the sections, the isosurfaces and the arrows. Returns whether the eye can see into
/// the solids past them.
bool addCellSurfaces(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                     const ShownCells& shown, Drawing& drawing);

void addCellSlice(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                  Drawing& drawing);

} // namespace lucida
