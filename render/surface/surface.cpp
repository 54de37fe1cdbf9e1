#include "render/surface/surface.h"

#include "render/frame/fragment_lists.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

constexpr double opaqueFrom = 0.9999; // As in shaders/surface/opacity.glsl.

bool hasPart(SurfaceOutput output, const SurfaceLook& look, Range own) {
    const Range opacities = look.applied(own);
    if (output == SurfaceOutput::Opaque)
        return opacities.high >= opaqueFrom;
    if (output == SurfaceOutput::Translucent)
        return opacities.low < opaqueFrom && opacities.high > 0;
    // What is opened up to be looked into lets the light in as well.
    return output == SurfaceOutput::Winding || (opacities.high >= 0.5 && !look.varies());
}

ShaderRecipe completed(ShaderRecipe recipe, SurfaceOutput output, const SurfaceLook& look,
                       bool thins) {
    recipe.fragment.emplace_back("surface/output.frag");
    recipe.mayForward = true;
    recipe.define("TRANSLUCENT", output == SurfaceOutput::Translucent);
    recipe.define("SHADOW", output == SurfaceOutput::Shadow);
    recipe.define("WINDING", output == SurfaceOutput::Winding);
    if (!look.cuts.empty())
        recipe.defines.push_back("CUTS " + std::to_string(look.cuts.size()));
    if (output == SurfaceOutput::Winding)
        return recipe;
    recipe.define("THINS", thins && output != SurfaceOutput::Translucent);
    recipe.define("VARYING_OPACITY", look.varies());
    if (!look.snippet.empty()) {
        recipe.define("SNIPPET");
        recipe.fragment.insert(recipe.fragment.begin(), "surface/snippet.glsl");
        recipe.snippet = look.snippet;
    }
    return recipe;
}

} // namespace

bool Surface::mayCastShadows() const {
    return castsShadows && hasPart(SurfaceOutput::Shadow, look, opacities);
}

PixelRect Surface::areaIn(const Projection& view, SurfaceOutput output) const {
    if (!hasPart(output, look, opacities) || (output == SurfaceOutput::Shadow && !castsShadows))
        return {};
    const PixelRect whole{Int2(0), view.size};
    const PixelRect rect = rectIn(view);
    const bool onlyByLook = output == SurfaceOutput::Translucent && opacities.low >= opaqueFrom;
    return rect.empty() ? rect
                        : PixelRect{rect.low - margin, rect.high + margin}.within(
                              onlyByLook ? look.thinnedArea(view.size) : whole);
}

SurfacePass::SurfacePass(Gpu& gpu, const FrameRequest& request, const Projection& view,
                         SurfaceOutput output, const gl::Framebuffer& target,
                         const FragmentLists* lists)
    : gpu(gpu), request(request), view(view), output(output), target_(target), lists_(lists) {}

SurfacePass::~SurfacePass() {
    glDisable(GL_DEPTH_TEST);
    glDepthMask(GL_TRUE);
}

void SurfacePass::draw(Surface& surface, const PixelRect& within) {
    if (const PixelRect area = surface.areaIn(view, output).within(within); !area.empty()) {
        begin(surface, area);
        surface.draw(*this);
    }
}

void SurfacePass::begin(const Surface& surface, const PixelRect& area) {
    area_ = area;
    surface_ = &surface;
    target_.bind(view.size);
    gl::scissor(area_);
    const bool counts = output == SurfaceOutput::Winding;
    (counts ? glEnable : glDisable)(GL_BLEND);
    (counts ? glDisable : glEnable)(GL_DEPTH_TEST);
    glBlendFunc(GL_ONE, GL_ONE);
    glDepthMask(output == SurfaceOutput::Translucent ? GL_FALSE : GL_TRUE);
}

gl::Program* SurfacePass::use(ShaderRecipe geometry, const Coverage& coverage) {
    const SurfaceLook& look = surface_->look;
    if (!hasPart(output, look, coverage.opacities))
        return nullptr;
    const bool thins = coverage.holes || look.applied(coverage.opacities).low < opaqueFrom;
    geometry.define("TAGGED", tagged);
    gl::Program& program = gpu.use(completed(std::move(geometry), output, look, thins));
    view.bind(program);
    if (tagged)
        program.set("firstTag", surface_->firstTag);
    look.bind(program, view);
    if (output == SurfaceOutput::Translucent)
        lists_->bind(program);
    return &program;
}

void SurfacePass::countTriangles(std::size_t count) {
    triangles_ += count;
    // A software driver sets up triangles on this thread, and its others wait until they are sent
    // any.
    if (gpu.isSoftware() && triangles_ - flushed_ >= trianglesPerBatch) {
        glFlush();
        flushed_ = triangles_;
    }
}

double SurfacePass::tolerance() const {
    // In pixels. A picture at rest is exact, and a shadow map is read more than a texel off anyway.
    const double pixels = request.coarseness > 1 ? 1.5 : output == SurfaceOutput::Shadow ? 0.7 : 0;
    return pixels * view.pixelAt(std::max(view.depthsOf(surface_->bounds).low, 0.0));
}

std::vector<ShaderRecipe> SurfacePass::recipesFor(const ShaderRecipe& geometry) {
    using enum SurfaceOutput;
    SurfaceLook plain;
    plain.cuts.resize(1);
    SurfaceLook programmed = plain;
    programmed.snippet = "opacity *= facing;";
    ShaderRecipe tagging = geometry;
    tagging.define("TAGGED");
    return {completed(geometry, Opaque, plain, false), completed(tagging, Opaque, programmed, true),
            completed(geometry, Translucent, programmed, true),
            completed(geometry, Shadow, plain, true), completed(geometry, Winding, plain, false)};
}

} // namespace lucida
