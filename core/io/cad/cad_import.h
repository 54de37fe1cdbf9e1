// What the readers of CAD formats share. Open CASCADE is not safe in threads, prints as it goes and
// may crash on a damaged file, so each file is read in a process of its own.
#pragma once

#include "core/cad/shapes.h"
#include "core/io/reader.h"

namespace lucida {

/// Runs `read` in isolation, where it must not use parallel loops.
DatasetPtr importCad(const ReadRequest& request,
                     const std::function<CadShapes(const Progress&)>& read);

/// Takes shapes from millimetres to the file's own unit, or leaves them if that is none of ours.
void restoreUnit(CadShapes& shapes, double millimetresPerUnit);

} // namespace lucida
