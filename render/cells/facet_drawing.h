// Draws facets as a surface of the frame, or flat in a slice.
#pragma once

#include "render/cells/gpu_facets.h"
#include "render/frame/technique.h"
#include "render/volume/classification.h"

namespace lucida {

/// What shaders/cells/colors.glsl colours facets with.
struct FacetColors {
    /// A node's field or its plain colour. The opacities of a volume are not for its surfaces.
    FacetColors(Gpu& gpu, const Node& node);
    /// An unlit ink, in sRGB.
    explicit FacetColors(const Vec3& ink);

    ShaderRecipe recipe(const char* fragment) const;
    void bind(gl::Program& program) const;

    Vec3 plain{0};
    std::shared_ptr<const GpuTransferTable> table; ///< Null for the plain colour.
    Range opacities{1, 1};
    Vec4 bands{0};
    bool lit = false;
};

struct FacetUse {
    enum class Part { Faces, Edges, Outline };

    DrawnFacets facets;
    Part part = Part::Faces;
    Mat4 toWorld{1}; ///< From their positions.
    Box bounds{};    ///< In the scene.
    bool castsShadows = true;
    bool sealed =
        false; ///< Nothing lets the eye into its solids, so their far sides are passed over.
};

std::unique_ptr<Surface> makeFacetSurface(FacetUse use, SurfaceLook look, FacetColors colors);
std::unique_ptr<Sheet> makeFacetSheet(Gpu& gpu, const FrameRequest& request, FacetUse use,
                                      FacetColors colors);

std::vector<ShaderRecipe> facetRecipes();

} // namespace lucida
