// For each pixel, the faces through which its line enters a mesh, in order. That is what lets a ray
// come back into a concave or divided mesh.
//
// The test is that of shaders/cells/walk.glsl, in the same floats. So wherever a walk finds that it
// has left the mesh, the way back in is listed, however closely the ray grazes an edge.
#pragma once

#include "core/cells/volume/seen_points.h"

namespace lucida {

struct BoundaryCrossings {
    /// A word is one more than the index of a face, or 0 for none, with these marks.
    static constexpr std::uint32_t listMark = 1U << 31U; ///< It is the index of a word instead.
    static constexpr std::uint32_t moreMark = 1U << 30U; ///< The next word follows it.
    static constexpr std::uint32_t exitMark = 1U << 29U;
    static constexpr int stripRows = 16;

    /// The pixels from `low` on. The middle of each, plus `offset`, is where its line is from the
    /// camera's axis.
    BoundaryCrossings(const SeenPoints& seen, std::span<const BoundaryFace> faces, const Int2& low,
                      const Int2& size, const glm::vec2& offset, bool withExits = false);

    /// One for each pixel, row by row, and then the lists of those that have several.
    std::vector<std::uint32_t> words;
    /// For each strip of rows: the first column that has any, and one past the last, from `low`.
    std::vector<Int2> columns;
};

} // namespace lucida
