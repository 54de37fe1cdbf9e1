// A material as one node shows it, with the node's settings laid over the file's.
#pragma once

#include "render/mesh/gpu_mesh.h"
#include "render/surface/surface.h"
#include "render/volume/classification.h"

namespace lucida {

struct GpuImage;

/// What a material needs to know of the vertices that it is drawn on.
struct VertexTraits {
    bool uvs = false;
    bool colors = false;
    Range opacities{1, 1};
    Vec3 meanColor{1};
};

class MeshMaterial {
public:
    /// One unlit colour, as for edges.
    MeshMaterial(const Vec3& color, double opacity);
    /// With `solid`, nothing in the file makes it translucent.
    MeshMaterial(Gpu& gpu, const Node& node, const VertexTraits& vertices, const Material& material,
                 bool solid);

    /// The same in its mean colour alone, for caps.
    MeshMaterial flattened() const { return {meanColor_, 1}; }
    /// Unlit, for lines.
    MeshMaterial unlit() const;

    const Coverage& coverage() const { return coverage_; }
    /// Makes it the one in use, or returns null if it has no part in the pass. `leftOut` is in the
    /// vertices' coordinates.
    gl::Program* use(SurfacePass& pass, bool asPoints = false, const Box& leftOut = {}) const;
    /// The same with a vertex shader of another kind.
    gl::Program* use(SurfacePass& pass, ShaderRecipe recipe, bool asPoints = false) const;

    static std::vector<ShaderRecipe> allRecipes();

private:
    void addMap(Gpu& gpu, Material::Map map);

    Material material_;
    std::array<std::shared_ptr<const GpuImage>, Material::MapCount> images_;
    std::shared_ptr<const GpuTransferTable> table_;
    Vec2 vertexShares_{0};
    bool hasUvs_ = false;
    Coverage coverage_;
    Vec3 meanColor_{1};
};

} // namespace lucida
