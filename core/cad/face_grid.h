// Lays the grid of one face into a tessellation.
#pragma once

#include "core/cad/tessellation.h"

namespace lucida {

/// A part of a face's domain, and the error that is allowed in it.
struct Tile {
    Domain domain;
    double allowed;
    /// Its sides in allowed errors, as they are seen.
    Vec2 seenSize{0};
};

glm::u8vec4 packedColor(const std::optional<Vec4>& color);

/// Appends the face's entry, with the cells of those tiles. With `cropped`, each tile gets trim
/// curves of its own. A face of facets is taken whole if it has any tile.
void addFaceGrid(Tessellation& into, const CadFace& face, const std::vector<Tile>& tiles,
                 bool cropped);

} // namespace lucida
