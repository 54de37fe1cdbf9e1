// The field of a node of spline patches, with all that the shaders that work it out have in common.
#pragma once

#include "core/iga/cell_grid.h"
#include "render/cad/cad_look.h"
#include "render/iga/element_table.h"

namespace lucida {

struct CachedCells {
    static constexpr std::size_t mostIdle = 64;
    std::size_t bytes() const { return cells.size() * sizeof(SplineCell); }

    std::vector<SplineCell> cells;
};

struct GridTable {
    static constexpr std::size_t mostIdle = 16;
    std::size_t bytes() const {
        return textureBytes + grid.cubes.ranges.size() * sizeof(glm::vec2);
    }

    CellGrid grid; ///< Its lists are on the GPU alone.
    gl::Texture lists;
    gl::Texture cells;
    std::size_t textureBytes;
};

class DrawnField final : public FaceColoring {
public:
    /// The GPU and the node must outlive it.
    DrawnField(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed);

    void addTo(ShaderRecipe& recipe) const override { addToFaces(recipe, form()); }
    static void addToFaces(ShaderRecipe& recipe, const ElementForm& form);
    /// Sets the uniforms of shaders/iga/quantities.glsl and lines.glsl.
    void bind(gl::Program& program) const override;
    /// Sets those of inversion.glsl as well.
    void bindGrid(gl::Program& program) const;

    const Node& node() const { return node_; }
    const FieldElements& elements() const { return elements_; }
    const ElementForm& form() const { return table_->form; }
    const Mat4& ownToWorld() const { return ownToWorld_; }
    /// In the scene.
    const Box& bounds() const { return bounds_; }
    double toOwn(double value) const {
        return (value - elements_.valueOrigin) / elements_.valueUnit;
    }

    /// These are made, or found in the cache, when they are first asked for.
    const std::vector<SplineCell>& cells() const;
    const std::shared_ptr<const GridTable>& grid() const;

private:
    Gpu& gpu_;
    const Node& node_;
    FieldElements elements_;
    Mat4 ownToWorld_;
    Box bounds_;
    std::shared_ptr<const ElementTable> table_;
    mutable std::shared_ptr<const CachedCells> cells_;
    mutable std::shared_ptr<const GridTable> grid_;
};

using DrawnFieldPtr = std::shared_ptr<const DrawnField>;

} // namespace lucida
