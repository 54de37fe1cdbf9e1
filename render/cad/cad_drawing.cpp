// The techniques for CAD nodes. All that look alike make one surface, so that an assembly of
// thousands of parts takes a few draws.

#include "core/base/color.h"
#include "core/cad/cad_model.h"
#include "render/cad/body_surface.h"
#include "render/surface/contour.h"

#include <algorithm>

namespace lucida {
namespace {

BodyUse useOf(const FrameRequest& request, const PlacedNode& placed) {
    const Node& node = *placed.node;
    const auto& model = static_cast<const CadModel&>(*node.data);
    Vec4 color = model.color.value_or(Vec4(1));
    if (!model.color || !node.get(cad_property::ownColors))
        color = {srgbToLinear(node.get(cad_property::color)), color.w};
    return {model.body(), placed.toWorld, color, model.overrules,
            request.marked.node == node.id ? std::optional(request.marked.face) : std::nullopt};
}

Range opacitiesOf(const BodyUse& use, const CadLook& look) {
    Range own{1, 1};
    if (look.ownOpacity)
        own = use.overrules ? Range{use.color.w, use.color.w}
                            : Range{std::min(use.color.w, use.body->leastOpacity()), 1};
    return {own.low * look.fieldOpacities.low, own.high * look.fieldOpacities.high};
}

void prepareAll(Gpu& gpu, const FrameRequest& request, const std::vector<PlacedNode>& nodes,
                Drawing& drawing) {
    std::vector<BodySurface*> shared;
    for (const PlacedNode& placed : nodes) {
        const Node& node = *placed.node;
        if (node.data->ownBounds().empty())
            continue;
        SurfaceLook look = blameFile(node.source.location, [&] {
            return SurfaceLook(gpu, request, withCutsAside(placed, request),
                               node.get(cad_property::opacity), drawing.notices);
        });
        if (look.opacity == 0 && look.snippet.empty())
            continue;
        CadLook own(gpu, request, node);
        BodyUse use = useOf(request, placed);
        const Range opacities = opacitiesOf(use, own);
        const auto found = std::ranges::find_if(shared, [&](const BodySurface* surface) {
            return surface->takes(look, own, opacities);
        });
        if (found != shared.end()) {
            (*found)->add(std::move(use));
            continue;
        }
        auto surface = std::make_unique<BodySurface>(look, own, opacities);
        surface->add(std::move(use));
        if (surface->takes(look, own, opacities))
            shared.push_back(surface.get());
        drawing.surfaces.push_back(std::move(surface));
    }
}

void prepareSlice(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                  Drawing& drawing) {
    if (missesSlice(request, placed.node->data->ownBounds(), placed.toWorld))
        return;
    const BodyUse use = useOf(request, placed);
    drawing.sheets.push_back(makeOutline(
        gpu, request, *use.body, use.toWorld, placed.node->get(cad_property::pixelError),
        mainColorOf(use, placed.node->get(cad_property::ownColors))));
}

std::vector<ShaderRecipe> recipes() {
    std::vector<ShaderRecipe> all = CadLook::allRecipes();
    all.push_back(GpuGrid::recipe());
    all.push_back(SurfacePass::recipesFor(CutDrawing::recipe()).back());
    return all;
}

} // namespace

Technique cadDrawing() {
    return {.kind = &cadKind(), .prepareAll = prepareAll, .recipes = recipes};
}

Technique cadSlicing() {
    return {.kind = &cadKind(), .prepareSlice = prepareSlice, .recipes = [] {
                return std::vector{contourRecipe()};
            }};
}

} // namespace lucida
