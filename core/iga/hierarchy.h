// Hierarchical B-splines (C. Giannelli, B. Jüttler and H. Speleers, 2012). Each level halves the
// spans of the one before within some boxes, so the finest level can stand for the spline exactly.
#pragma once

#include "core/iga/spline_net.h"

namespace lucida {

struct RefinedBox {
    int level;
    /// Counted in the spans of its level.
    Int3 low;
    Int3 high;
};

/// `net` has the coarsest bases, and a coefficient for each active function, level by level. Throws
/// an Error if there are not as many as the boxes call for, or the result would be too large.
SplineNet flattened(const SplineNet& net, const std::vector<RefinedBox>& boxes, bool truncated);

} // namespace lucida
