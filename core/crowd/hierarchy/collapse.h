// Simplifies a patch by moving points onto their neighbours, the least harmful first.
#pragma once

#include "core/crowd/hierarchy/posed_patch.h"

namespace lucida {

/// Stops at `target` facets, or when only locked points are left. The harm of a move is the worst
/// over the poses of its quadric error (M. Garland and P. Heckbert, 1997), with what it does to
/// seams, textures and colours. Nothing but a lock forbids one: a loose part may vanish.
/// It stops short, and returns true, where it would have to do more than `mostHarm`, as a length.
bool collapse(PosedPatch& patch, std::size_t target, double mostHarm);

} // namespace lucida
