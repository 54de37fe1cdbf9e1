// Where there may be anything to see once a grid is deformed. Its filled cells are carried
// forwards, so rays can leap in straight lines even across cuts and folds.
#pragma once

#include "core/deform/warp.h"
#include "core/volume/empty_space.h"

namespace lucida {

struct WarpedSpace {
    /// `filled` tells which of the grid's blocks matter, and without it all do. Only those in
    /// `part` count. There are at most about `mostCells`.
    WarpedSpace(const Warp& warp, const Mat4& indexToWorld, const Box& part,
                const DistanceMap* filled, double mostCells);

    /// The space is in the grid's indices less this, so that it starts at zero.
    Vec3 origin{0};
    Box box{Vec3(0), Vec3(1)};
    DistanceMap map;
};

} // namespace lucida
