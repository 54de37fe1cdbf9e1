// How MFEM numbers the control points that the patches of a NURBS mesh share: those at vertices,
// then within edges, then within faces, and then within patches.
#pragma once

#include "core/spline/spans.h"

namespace lucida {

struct MfemTopology {
    int dimension = 3;
    int vertexCount = 0;
    /// The vertices of each, going round its lower face and then its upper.
    std::vector<std::vector<int>> patches{};
    /// The index of its knots, and its vertices in the direction of those.
    std::vector<Int3> edges{};

    /// The edge from the first vertex of a patch along one of its parameters, and whether that runs
    /// against its knots. Throws an Error if there is none.
    std::pair<std::size_t, bool> edgeAlong(std::size_t patch, int axis) const;

    struct Numbering {
        /// For each patch, the number of each of its control points.
        std::vector<std::vector<std::size_t>> numbers;
        std::size_t count = 0;
    };
    /// `sizes` are the control points of each patch along each parameter, and 1 along one that it
    /// does not have. Throws an Error if patches that meet differ in them.
    Numbering numbering(const std::vector<Int3>& sizes) const;

private:
    std::size_t edgeBetween(int from, int to) const;
};

} // namespace lucida
