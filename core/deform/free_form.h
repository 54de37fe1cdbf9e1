// A smooth deformation that takes each handle to where it was dragged, one after another.
#pragma once

#include "core/deform/deformer.h"

namespace lucida {

/// Each drag is made in short steps, so that however long it is the material never folds. Null if
/// nothing moves.
std::shared_ptr<const ShiftGrid> freeForm(const std::vector<DragHandle>& handles, double reach);

} // namespace lucida
