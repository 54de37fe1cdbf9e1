// A volume of cells, or a regular one, drawn as projected tetrahedra.
#pragma once

#include "render/cells/cell_volume.h"
#include "render/frame/technique.h"

namespace lucida {

/// Whether projection would take less time than casting rays, judged from a sample of the cells.
bool isProjectionFaster(const CellVolume& volume, const CellOptics& optics);

enum class CellOrder { Adjacency, Centroid };

/// These return `rays` itself if the eye is among what is to be seen, with a notice unless `quiet`.
std::unique_ptr<Medium> projectCells(const CellVolumePtr& volume, const CellOptics& optics,
                                     CellOrder order, bool quiet, std::unique_ptr<Medium> rays,
                                     Drawing& drawing);
std::unique_ptr<Medium> projectVolume(Gpu& gpu, const FrameRequest& request,
                                      const PlacedNode& placed, std::unique_ptr<Medium> rays,
                                      Drawing& drawing);

} // namespace lucida
