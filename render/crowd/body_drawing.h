// Draws the chosen clusters of people, skinned on the GPU, with an indirect call for each material.
#pragma once

#include "render/crowd/selection.h"
#include "render/mesh/mesh_material.h"

namespace lucida {

struct GpuCharacter;

class BodyDrawing {
public:
    BodyDrawing(Gpu& gpu, const FrameRequest& request, const Cast& cast);

    /// Of its materials and the cast's colours together.
    const Coverage& coverage() const { return coverage_; }
    /// With `nearOnly`, what faces away is left out. Returns the number of calls.
    std::size_t draw(SurfacePass& pass, const Selection& selection, bool nearOnly) const;

    static std::vector<ShaderRecipe> recipes();

private:
    const Cast& cast_;
    std::shared_ptr<const GpuCharacter> character_;
    std::vector<MeshMaterial> own_;
    std::vector<MeshMaterial> painted_; ///< The same in white.
    Coverage coverage_{{1, 0}};
};

} // namespace lucida
