// Finds the solids among faces that a file lists one by one.
#pragma once

#include "core/io/cad/occt_parts.h"

namespace lucida {

/// Joins faces that meet along their edges, and carries their colours over.
TopoDS_Shape sewn(const TopoDS_Shape& loose, FaceColors& colors, const Progress& progress);

} // namespace lucida
