// STEP AP242 files that hold only triangles, which Open CASCADE 7.6 does not read.
#pragma once

#include "core/base/progress.h"
#include "core/cad/shapes.h"

namespace lucida {

CadShapes readTessellatedStep(std::string text, const Progress& progress);

} // namespace lucida
