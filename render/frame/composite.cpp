#include "render/frame/composite.h"

#include "render/frame/cropping.h"
#include "render/surface/caps.h"
#include "render/surface/ground.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

const ShaderRecipe markRecipe{.fragment = {"frame/mark_lists.frag"}, .mayForward = true};

/// While it lasts, only those pixels of the target are drawn that have a depth in `depths`. A
/// software driver runs a shader to its end whatever it discards, but not where the depth test
/// fails.
class Gate {
public:
    Gate(const gl::Target& target, const gl::Texture& depths, const Int2& size,
         const PixelRect& area, const gl::Texture* veil = nullptr)
        : target_(target), size_(size), framebuffer_("gate", &target.texture(), &depths) {
        if (veil)
            framebuffer_.attachSecond(*veil);
        framebuffer_.bind(size);
        gl::scissor(area);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LESS);
        glDepthMask(GL_FALSE);
    }
    Gate(const Gate&) = delete;
    Gate& operator=(const Gate&) = delete;
    ~Gate() {
        glDisable(GL_DEPTH_TEST);
        glDepthFunc(GL_GREATER);
        glDepthMask(GL_TRUE);
        target_.bind(size_);
    }

private:
    const gl::Target& target_;
    Int2 size_;
    gl::Framebuffer framebuffer_;
};

ShaderRecipe opaqueRecipe(std::vector<std::string> lightingDefines) {
    return {.fragment = {"frame/shade_opaque.frag"},
            .defines = std::move(lightingDefines),
            .mayForward = true};
}

ShaderRecipe listRecipe(std::vector<std::string> lightingDefines, bool forMedia, bool resumed,
                        bool veiled) {
    ShaderRecipe recipe{.fragment = {"frame/shade_lists.frag"},
                        .defines = std::move(lightingDefines),
                        .mayForward = true};
    recipe.define("FOR_MEDIA", forMedia);
    recipe.define("RESUMED", resumed);
    recipe.define("VEIL", veiled);
    return recipe;
}

} // namespace

std::vector<ShaderRecipe> Composite::recipes() {
    std::vector<ShaderRecipe> all{markRecipe, Environment::backdropRecipe(),
                                  MediaPlan::recipe({}, true, true, true)};
    for (const std::vector<std::string>& defines : Lighting::allDefines()) {
        all.push_back(opaqueRecipe(defines));
        all.push_back(
            listRecipe(defines, all.size() % 4 < 2, all.size() % 8 < 4, all.size() % 3 == 0));
    }
    for (const ShaderRecipe& geometry : {capRecipe(), groundRecipe()})
        std::ranges::copy(SurfacePass::recipesFor(geometry), std::back_inserter(all));
    return all;
}

void Composite::begin(const FrameRequest& request, Drawing& drawing, bool keepsShadows) {
    request_ = &request;
    drawing_ = &drawing;
    bounds_ = {};
    for (const auto& surface : drawing.surfaces)
        bounds_.extend(surface->bounds);
    for (const auto& medium : drawing.media)
        bounds_.extend(medium->bounds);
    if (std::unique_ptr<Surface> ground = makeGround(request, bounds_)) {
        bounds_.extend(ground->bounds);
        drawing.surfaces.push_back(std::move(ground));
    }
    view_ = Projection(request.camera, request.size, bounds_);
    // From the front, so that what is hidden fails the depth test before it is shaded.
    std::ranges::stable_sort(drawing.surfaces, {}, [&](const std::unique_ptr<Surface>& surface) {
        return std::pair(surface->drawsLast,
                         -transformPoint(view_.worldToView, surface->bounds.centre()).z);
    });

    opaqueArea_ = translucentArea_ = {};
    for (const auto& surface : drawing.surfaces) {
        opaqueArea_ = opaqueArea_.united(surface->areaIn(view_, SurfaceOutput::Opaque));
        translucentArea_ =
            translucentArea_.united(surface->areaIn(view_, SurfaceOutput::Translucent));
    }
    media_ = MediaPlan(drawing.media, view_, !translucentArea_.empty(), drawing.notices);
    lighting_.begin(request, view_, drawing, keepsShadows);
    veiled_ = request.slr && (!translucentArea_.empty() || !drawing.media.empty());
    covered_ = lighting_.hasBackdrop() ? PixelRect{Int2(0), view_.size}
                                       : opaqueArea_.united(translucentArea_);
    for (const auto& medium : drawing.media)
        covered_ = covered_.united(view_.rectOf(medium->bounds));
    if (request.region) {
        covered_ = covered_.within(*request.region);
        opaqueArea_ = opaqueArea_.within(request.region->grown(reachOf(request)));
    }
}

void Composite::release() {
    media_ = {};
    lighting_.release();
    layers_ = {};
    request_ = nullptr;
    drawing_ = nullptr;
}

bool Composite::isBlank() const {
    return !drawing_ || (drawing_->surfaces.empty() && drawing_->media.empty());
}

void Composite::reserveSurfaceBuffer() {
    if (!records_.reserve("surface records", GL_RGBA32UI, view_.size))
        return;
    depths_ = {"surface depths", GL_DEPTH_COMPONENT32F, records_.size()};
    listMarks_ = {};
    opaqueFramebuffer_ = {"opaque surfaces", &records_.texture(), &depths_};
    depthFramebuffer_ = {"translucent surfaces", nullptr, &depths_};
}

void Composite::beginPass(int index, const Vec2& pixelOffset) {
    pass_ = {index, pixelOffset};
    view_ = Projection(request_->camera, request_->size, bounds_, pixelOffset);
    triangles_ = fragments_ = 0;
    layers_.clear();
    if (veiled_) {
        veil_.reserve("veil", GL_RGBA32F, view_.size);
        veil_.bind(view_.size);
        gl::scissor(covered_);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    if (opaqueArea_.empty() && !usesLists())
        return;
    reserveSurfaceBuffer();
    opaqueFramebuffer_.bind(view_.size);
    // Ambient occlusion looks around each pixel, so this is cleared beyond what is covered.
    gl::scissor({Int2(0), view_.size});
    glClear(GL_DEPTH_BUFFER_BIT); // A record counts only where there is a depth.
    drawSurfaces(SurfaceOutput::Opaque, opaqueArea_);
}

bool Composite::beginRegion(const PixelRect& region) {
    if (!usesLists())
        return true;
    const std::size_t before = triangles_;
    const bool fits = lists_.fill(region, region.count() * media_.layerCount(), [&] {
        triangles_ = before;
        drawSurfaces(SurfaceOutput::Translucent, region);
    });
    triangles_ = fits ? triangles_ : before;
    fragments_ += fits ? lists_.count() : 0;
    return fits;
}

void Composite::endRegion() {
    if (request_->keepsLayers && usesLists())
        layers_.push_back(lists_.read());
}

void Composite::drawSurfaces(SurfaceOutput output, const PixelRect& area) {
    const bool tagged = output == SurfaceOutput::Opaque && !drawing_->movers.empty();
    gl::Framebuffer tagging;
    if (tagged) {
        tags_.reserve("tags", GL_R32I, records_.size());
        tagging = {"tagged surfaces", &records_.texture(), &depths_};
        tagging.attachSecond(tags_.texture());
    }
    const gl::Framebuffer& target = tagged                            ? tagging
                                    : output == SurfaceOutput::Opaque ? opaqueFramebuffer_
                                                                      : depthFramebuffer_;
    SurfacePass pass(gpu_, *request_, view_, output, target, &lists_);
    pass.tagged = tagged;
    drawWithCaps(drawing_->surfaces, pass, area, windings_);
    triangles_ += pass.triangles();
}

void Composite::draw(const PixelRect& band, const gl::Target& target) {
    pass_.area = band;
    target.bind(view_.size);
    gl::scissor(band);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE_MINUS_DST_ALPHA, GL_ONE);
    const RayCompany company{view_, opaqueArea_.empty() ? nullptr : &depths_,
                             usesLists() ? &lists_ : nullptr};
    if (usesLists()) {
        media_.appendLayers(pass_, company);
        shadeLists(media_.layerCount() > 0 ? band : band.within(translucentArea_), target);
    }
    if (veiled_) {
        const gl::Framebuffer both("veiled media", &target.texture(), nullptr);
        both.attachSecond(veil_.texture());
        both.bind(view_.size);
        media_.draw(gpu_, pass_, {company.view, company.opaqueDepths, company.lists, true});
        target.bind(view_.size);
    } else {
        media_.draw(gpu_, pass_, company);
    }
    if (!usesLists() && drawing_->media.empty())
        glDisable(GL_BLEND); // Nothing is in front.
    shadeOpaque(band.within(opaqueArea_), target);
    glEnable(GL_BLEND);
    gl::scissor(band);
    lighting_.drawBackdrop(pass_.pixelOffset);
}

gl::Program& Composite::useShading(const ShaderRecipe& recipe) {
    gl::Program& program = gpu_.use(recipe);
    view_.bind(program);
    lighting_.bind(program, pass_.index);
    program.set("opaqueDepths", depths_);
    program.set("opaqueRecords", records_.texture());
    program.set("texelSize", 1.0 / Vec2(records_.size()));
    return program;
}

void Composite::shadeLists(const PixelRect& band, const gl::Target& target) {
    if (band.empty())
        return;
    if (listMarks_.name() == 0)
        listMarks_ = {"list marks", GL_DEPTH_COMPONENT32F, records_.size()};
    const gl::Framebuffer marks("list marks", nullptr, &listMarks_);
    marks.bind(view_.size);
    gl::scissor(band);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    FragmentLists::settle();
    lists_.bind(gpu_.use(markRecipe));
    gl::drawEveryPixel();

    const Gate gate(target, listMarks_, view_.size, band, veil());
    lists_.shade([&](bool resumed) -> gl::Program& {
        return useShading(listRecipe(lighting_.defines(false),
                                     media_.walksLists() || request_->keepsLayers, resumed,
                                     veiled_));
    });
}

void Composite::shadeOpaque(const PixelRect& band, const gl::Target& target) {
    if (band.empty())
        return;
    const Gate gate(target, depths_, view_.size, band);
    useShading(opaqueRecipe(lighting_.defines(true)));
    gl::drawEveryPixel();
}

} // namespace lucida
