#include "render/surface/caps.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

class Cap final : public Surface {
public:
    Cap(const Surface& solid, const gl::Texture& windings) : windings_(windings) {
        look = solid.look;
        bounds = solid.bounds;
        lit = solid.lit;
        firstTag = solid.movingParts() == 0 ? solid.firstTag : 0;
        // A solid of glass has a cap of glass.
        look.opacity *= std::min(solid.opacities.high, 1.0);
    }

    void draw(SurfacePass& pass) override {
        if (gl::Program* program = pass.use(capRecipe())) {
            program->set("windings", windings_);
            program->set("capResponse", lit ? 0 : 1);
            gl::drawEveryPixel();
        }
    }

private:
    const gl::Texture& windings_;
};

void drawCaps(Surface& surface, SurfacePass& pass, const PixelRect& within, gl::Target& windings) {

    Cap cap(surface, windings.texture());
    const PixelRect area = cap.areaIn(pass.view, pass.output).within(within);
    if (area.empty())
        return;
    windings.reserve("windings", GL_RGBA32F, pass.view.size);
    windings.bind(pass.view.size);
    gl::scissor(area);
    glClear(GL_COLOR_BUFFER_BIT);
    SurfacePass(pass.gpu, pass.request, pass.view, SurfaceOutput::Winding, windings.framebuffer())
        .draw(surface, area);
    pass.draw(cap, area);
}

} // namespace

ShaderRecipe capRecipe() {
    return {.fragment = {"surface/cap.glsl"}, .defines = {"CAP", "OWN_DEPTH"}};
}

void drawWithCaps(const std::vector<std::unique_ptr<Surface>>& surfaces, SurfacePass& pass,
                  const PixelRect& within, gl::Target& windings) {
    std::vector<Surface*> solids;
    for (const auto& surface : surfaces) {
        pass.draw(*surface, within);
        if (surface->hasSolids && std::ranges::any_of(surface->look.cuts, &Cut::capped))
            solids.push_back(surface.get());
    }
    // Where solids overlap, as a shaft may with its gear, the cap that is drawn first is the one
    // seen.
    std::ranges::stable_sort(solids, {}, [](const Surface* solid) {
        const Vec3 size = solid->bounds.high - solid->bounds.low;
        return size.x * size.y * size.z;
    });
    for (Surface* solid : solids)
        drawCaps(*solid, pass, within, windings);
}

} // namespace lucida
