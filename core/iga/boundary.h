// What is seen of spline patches from outside, as a body that is drawn and picked as a CAD part is.
#pragma once

#include "core/iga/spline_net.h"

namespace lucida {

struct SplinePatch {
    SplineVolume volume;
    std::vector<std::uint8_t> doublings; ///< As SplineNet has them.
    /// -1 if its parameters are left-handed, which is as good as the other way.
    double sense = 1;
    bool planar = false; ///< It is a surface with only x and y.
};

/// Which side of which patch a face is. A surface is its own lower side in the third parameter.
struct PatchSide {
    std::size_t patch;
    int axis;
    bool upper;
};

struct Boundary {
    BodyShape shape;
    std::vector<PatchSide> sides; ///< For each face.
};

/// Sides that two solids share, or that have collapsed, are left out. `nets` are those of the
/// patches, or none.
Boundary boundaryOf(const std::vector<SplinePatch>& patches, const std::vector<SplineNet>& nets);

} // namespace lucida
