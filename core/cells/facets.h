// Triangles, lines and points that are made from cells to be drawn.
#pragma once

#include "core/cells/shown_cells.h"

namespace lucida {

/// Positions are without the body's origin.
struct CellFacets {
    struct Vertex {
        glm::vec3 position;
        glm::vec3 normal;
    };

    std::vector<Vertex> vertices;
    /// For each vertex. A skin has `sources` in their place.
    std::vector<float> values;
    /// Which of a field's values each vertex has, so that a skin serves for every time step.
    std::vector<std::uint32_t> sources;
    std::vector<glm::uvec3> triangles;
    std::size_t solidTriangles = 0; ///< The first so many enclose solids, and face outwards.
    std::vector<glm::uvec2> lines;
    std::vector<std::uint32_t> points;
    std::vector<glm::uvec2> edges;   ///< Of the cells.
    std::vector<glm::uvec2> outline; ///< Creases and borders.
};

/// The boundary of the solids that are shown, with the shells, lines and points.
CellFacets skinOf(const ShownCells& shown);

/// Where `dot(plane, (point, 1))` is zero within the solids, in the node's coordinates. Where it
/// crosses shells there are lines. `take`, if it is given, is called for each triangle with its
/// tetrahedron and, as columns, its corners' weights in that.
CellFacets sectionOf(const ShownCells& shown, const Vec4& plane,
                     const std::function<void(const Simplex&, const glm::dmat3x4&)>& take = {});

/// Its normals are those of the field's gradient, so it is lit smoothly.
CellFacets isosurfaceOf(const ShownCells& shown, double level);

} // namespace lucida
