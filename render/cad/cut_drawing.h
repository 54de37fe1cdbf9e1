// What one view shows of where planes cut a body: the outline of each section, and the windings
// from which the frame makes its caps. Summing a solid's faces for those would leave a speck at
// every crack between them, so the section is traced as closed loops, and those are filled.
#pragma once

#include "render/cad/draw_list.h"
#include "render/frame/technique.h"

namespace lucida {

class CutDrawing {
public:
    CutDrawing(const BodyUse& use, const std::vector<Cut>& cuts, const Projection& view,
               double pixelError);

    /// `color` is linear.
    void drawWindings(SurfacePass& pass, const Vec3& color) const;
    void drawOutlines(SurfacePass& pass, const CadLook& look, Range opacities) const;
    static ShaderRecipe recipe() {
        return {.vertex = "cad/section.vert", .fragment = {"cad/section.glsl"}};
    }

private:
    /// All is in the camera's axes.
    gl::Buffer corners_;
    gl::Buffer use_;
    gl::Buffer ribbons_;
    gl::Buffer indices_;
};

/// The lines in which the plane of a slice crosses a body. The colour is linear.
std::unique_ptr<Sheet> makeOutline(Gpu& gpu, const FrameRequest& request, const Body& body,
                                   const Mat4& toWorld, double pixelError, const Vec3& color);

} // namespace lucida
