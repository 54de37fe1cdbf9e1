// The tetrahedra that are shown of one or more blocks, numbered as one mesh.
#pragma once

#include "core/cells/block_step.h"

namespace lucida {

struct TetPart {
    std::shared_ptr<const CellBody> body;
    std::shared_ptr<const Scalars> scalars;
    std::shared_ptr<const KeptCells> kept; ///< Null for all.
    Mat4 toWorld{1};

    bool keeps(const Simplex& tet) const { return !kept || (*kept)[tet.cell]; }
    std::span<const Simplex> tetrahedra() const {
        return std::span(body->simplices->all).first(body->simplices->neighbours.size());
    }
};

/// Counter-clockwise from outside.
struct BoundaryFace {
    glm::uvec3 corners;
    std::uint32_t tetrahedron;
};

struct TetMesh {
    /// The points of each part follow those of the last.
    explicit TetMesh(std::span<const TetPart> parts);

    /// All that a ray needs of each tetrahedron, in 16 bytes (A. Aman, S. Demirci and U. Güdükbay,
    /// 2022). The first word is the exclusive or of its corners, which gives the fourth from three.
    /// With the corners in rising order, the others are that of the neighbours opposite the first
    /// three with the one opposite the last. So the neighbour that a ray came from gives the rest.
    void writeLinks(std::span<glm::uvec4> into) const;

    std::vector<glm::uvec4> corners;
    std::vector<glm::uvec4> neighbours;
    std::vector<BoundaryFace> boundary;
};

/// For a field of cells: the value of each tetrahedron of the mesh of these parts, as a fraction of
/// `values`.
std::vector<float> valuesOfTetrahedra(std::span<const TetPart> parts, Range values);

} // namespace lucida
