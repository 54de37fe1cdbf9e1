// The technique for meshes of cells. Blocks of one model that look alike are one volume, so that
// any number of them are drawn in the right order.

#include "core/cells/cell_model.h"
#include "core/cells/cell_properties.h"
#include "core/scene/field_properties.h"
#include "render/cells/cell_projection.h"
#include "render/cells/cell_surfaces.h"
#include "render/cells/cell_walk.h"
#include "render/cells/error_view.h"
#include "render/cells/facet_drawing.h"
#include "render/cells/splatting.h"
#include "render/frame/media.h"

#include <algorithm>

namespace lucida {
namespace {

namespace property = cells_property;

struct Group {
    PlacedNode first;
    std::vector<TetPart> parts;

    bool takes(const PlacedNode& placed, const TetPart& part) const {
        const Node& a = *first.node;
        const Node& b = *placed.node;
        const std::array<const PropertySpec*, 8> shared{
            &property::field, &property::transfer,    &property::unitDistance, &property::method,
            &property::order, &property::integration, &property::difference,   &property::cuts};
        return cellsOf(a).series() == cellsOf(b).series() &&
               part.scalars->perCell == parts[0].scalars->perCell &&
               std::ranges::all_of(
                   shared, [&](const auto* each) { return a.value(*each) == b.value(*each); }) &&
               std::ranges::equal(first.cuts, placed.cuts, {}, &Cut::plane, &Cut::plane) &&
               // A block's copy adds its light to the block's own.
               std::ranges::none_of(parts, [&](const TetPart& other) {
                   return other.body->simplices == part.body->simplices;
               });
    }
};

std::unique_ptr<Medium> makeVolume(Gpu& gpu, const FrameRequest& request, Group group,
                                   Drawing& drawing) {
    const Node& node = *group.first.node;
    CellOptics::Settings settings{node.get(property::transfer),
                                  shownRange(node),
                                  node.get(property::unitDistance),
                                  integrationOf(node),
                                  group.parts[0].scalars->perCell,
                                  slicesCells(node) ? std::vector<Cut>() : group.first.cuts};
    const auto volume =
        std::make_shared<const CellVolume>(gpu, request, std::move(group.parts), settings.values);
    const CellOptics optics(gpu, settings);
    std::unique_ptr<Medium> medium = makeCellWalk(volume, optics, drawing.tallies);
    const bool asked = node.get(property::method) == "project";
    if (asked || (node.get(property::method) == "auto" && isProjectionFaster(*volume, optics)))
        medium =
            projectCells(volume, optics,
                         asked && node.get(property::order) == "centroid" ? CellOrder::Centroid
                                                                          : CellOrder::Adjacency,
                         !asked, std::move(medium), drawing);
    if (!node.get(property::difference))
        return medium;
    settings.integration = Integration::Exact;
    return makeErrorView(gpu, std::move(medium),
                         makeCellWalk(volume, {gpu, settings}, drawing.tallies), drawing);
}

void prepareAll(Gpu& gpu, const FrameRequest& request, const std::vector<PlacedNode>& nodes,
                Drawing& drawing) {
    std::vector<Group> groups;
    for (const PlacedNode& placed : nodes) {
        if (placed.node->data->ownBounds().empty())
            continue;
        const ShownCells shown(*placed.node, request.scene.time());
        if (shown.body->bounds.empty() || !addCellSurfaces(gpu, request, placed, shown, drawing) ||
            !showsCellVolume(*placed.node) || shown.body->simplices->neighbours.empty())
            continue;
        const TetPart part{shown.body, shown.scalars, shown.keptInVolume(), placed.toWorld};
        const auto group = std::ranges::find_if(
            groups, [&](const Group& each) { return each.takes(placed, part); });
        if (group == groups.end())
            groups.push_back({placed, {part}});
        else
            group->parts.push_back(part);
    }
    for (Group& group : groups)
        drawing.media.push_back(makeVolume(gpu, request, std::move(group), drawing));
}

std::vector<ShaderRecipe> recipes() {
    std::vector<ShaderRecipe> all = facetRecipes();
    all.push_back(errorRecipe());
    for (int variant = 0; variant < 5; ++variant) {
        const std::vector<std::string> defines =
            CellOptics::definesFor(Integration(variant % 4), variant == 4);
        for (ShaderRecipe recipe : {cellWalkRecipe(), splatRecipe()}) {
            recipe.defines = defines;
            for (const char* define : {"BEFORE_OPAQUE", "LAYERS", "VEIL", "MEDIUM_CUTS"})
                recipe.define(define, variant % 2 == 0);
            all.push_back(recipe);
        }
        all.push_back(MediaPlan::recipe({cellWalkComponent(defines), cellWalkComponent(defines)},
                                        true, true, variant == 0));
    }
    return all;
}

} // namespace

Technique cellDrawing() {
    return {.kind = &cellsKind(),
            .prepareAll = prepareAll,
            .prepareSlice = addCellSlice,
            .recipes = recipes};
}

} // namespace lucida
