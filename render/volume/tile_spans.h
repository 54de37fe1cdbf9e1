// For each tile of a picture, the stretch of its rays that can meet anything visible. One beam per
// tile does the long leaps once for all its pixels, and tiles that meet nothing are never drawn.
#pragma once

#include "core/volume/empty_space.h"
#include "render/gl/program.h"
#include "render/volume/ray_bundle.h"

namespace lucida {

struct TileSpans {
    /// Holds for any ray through a tile, so for every pass of a picture. Without a `map`, all of
    /// `box` counts as visible.
    TileSpans(const RayBundle& rays, const Int2& pixels, const Box& box, const DistanceMap* map);

    /// Sets the uniforms of shaders/volume/tiles.glsl. `texture` holds `spans`.
    void bind(gl::Program& program, const gl::Texture& texture) const;
    /// Runs the shader in use over the tiles in `area` that are not empty.
    void draw(const PixelRect& area) const;

    int side = 8; ///< In pixels.
    Int2 size{0};
    /// The first and last t, row by row from the bottom. The first is the greater in an empty tile.
    std::vector<glm::vec2> spans;
    /// For each row, its first tile that is not empty and one past its last.
    std::vector<Int2> columns;
};

} // namespace lucida
