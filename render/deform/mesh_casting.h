// The deformed part of a mesh, as rays that are warped back through its shape. docs/deforming.md
// has the method.
#pragma once

#include "core/deform/warp.h"
#include "render/mesh/gpu_mesh.h"
#include "render/mesh/mesh_material.h"

namespace lucida {

/// A mesh as it would be rasterized.
struct DrawnMesh {
    std::shared_ptr<const GpuMesh> mesh;
    std::shared_ptr<const GpuArray> values;
    std::vector<MeshMaterial> materials;
};

/// The box of the node's own in which rays take the place of triangles. It changes only in large
/// steps, as each needs a new shape.
Box castPartOf(const FrameRequest& request, const PlacedNode& placed, const Warp& warp);

/// It has the look and the opacities of `rasterized`.
std::unique_ptr<Surface> castMesh(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                                  const Warp& warp, const DrawnMesh& drawn,
                                  const Surface& rasterized);

std::vector<ShaderRecipe> meshCastingRecipes();

} // namespace lucida
