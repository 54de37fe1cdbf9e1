// A tetrahedron as the triangles of its projection (P. Shirley and A. Tuchman, 1990): a fan from
// the point at which it is thickest to its outline, where it has no thickness.
//
// Corners are first put on the rasterizer's own grid, and the projection is classified in integers.
// So a face that is seen edge on is so for both its cells, and no ray slips between them.
#pragma once

#include "core/base/math.h"

#include <cstdint>
#include <vector>

namespace lucida {

struct SplatCorner {
    static constexpr int perPixel = 256;
    static constexpr double reach = 32768; ///< In pixels, from the picture's corner.

    Int2 place;
    /// These two change evenly across a face in the picture. In perspective they are 1 and the
    /// value over the depth. Otherwise they are minus the depth, and the value.
    float nearness;
    float value;
};

struct Splats {
    struct Vertex {
        glm::vec2 place; ///< In pixels.
        /// The nearness of the front, how much less that of the back is, and their values.
        glm::vec4 ends;
    };

    /// Adds from no triangles to four.
    void add(const std::array<SplatCorner, 4>& corners);

    std::vector<Vertex> vertices;
    std::vector<glm::uvec3> triangles;
};

} // namespace lucida
