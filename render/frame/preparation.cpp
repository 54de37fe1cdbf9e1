#include "render/frame/preparation.h"

#include "core/deform/warp.h"
#include "core/scene/steady_motion.h"

#include <algorithm>
#include <unordered_map>

namespace lucida {
namespace {

using Carriers = std::unordered_map<NodeId, NodeId>;

void findCarriers(const Node& node, NodeId above, Carriers& carriers) {
    const NodeId carrier = movesSteadily(node) ? node.id : above;
    if (carrier != Scene::rootId)
        carriers[node.id] = carrier;
    for (const NodePtr& child : node.children)
        findCarriers(*child, carrier, carriers);
}

/// Gives the carrier to all that `prepare` adds.
void addCarried(Drawing& drawing, NodeId carrier, const std::function<void()>& prepare) {
    const std::size_t surfaces = drawing.surfaces.size();
    const std::size_t media = drawing.media.size();
    prepare();
    for (const auto& surface : std::span(drawing.surfaces).subspan(surfaces))
        surface->carrier = carrier;
    for (const auto& medium : std::span(drawing.media).subspan(media))
        medium->carrier = carrier;
}

void giveTags(Drawing& drawing) {
    int next = 1;
    const auto tag = [&](Mover& mover) {
        if (mover.carrier == Scene::rootId && mover.movingParts() == 0)
            return;
        mover.firstTag = std::exchange(next, next + std::max(mover.movingParts(), 1));
        drawing.movers.push_back(&mover);
    };
    for (const auto& surface : drawing.surfaces)
        tag(*surface);
    for (const auto& medium : drawing.media)
        tag(*medium);
}

} // namespace

void prepareNodes(Gpu& gpu, const FrameRequest& request, Drawing& drawing) {
    std::vector<PlacedNode> nodes = request.scene.nodes();
    std::erase_if(nodes, [](const PlacedNode& each) { return !each.visible || !each.node->data; });
    const auto isPassedOver = [](const PlacedNode& each) {
        return !each.deformers.empty() && !Warp::canDeform(*each.node) &&
               !each.node->data->ownBounds().empty();
    };
    if (!request.slice && std::ranges::any_of(nodes, isPassedOver))
        drawing.notices.emplace_back(
            "Deformers act only on volumes, and on meshes that are drawn as surfaces");
    Carriers carriers;
    if (request.slr)
        findCarriers(request.scene.root(), Scene::rootId, carriers);
    const auto carrierOf = [&](const PlacedNode& placed) {
        const auto found = carriers.find(placed.node->id);
        return found == carriers.end() ? Scene::rootId : found->second;
    };

    for (const PlacedNode& placed : nodes)
        for (const Technique& technique : techniques())
            if (const auto prepare = request.slice ? technique.prepareSlice : technique.prepare;
                prepare && technique.kind == placed.node->kind)
                addCarried(drawing, carrierOf(placed), [&] {
                    blameFile(placed.node->source.location,
                              [&] { prepare(gpu, request, placed, drawing); });
                });
    for (const Technique& technique : techniques()) {
        if (request.slice || !technique.prepareAll)
            continue;
        // Only nodes that move as one may share a surface.
        std::map<NodeId, std::vector<PlacedNode>> groups;
        for (const PlacedNode& placed : nodes)
            if (placed.node->kind == technique.kind)
                groups[carrierOf(placed)].push_back(placed);
        for (const auto& group : groups)
            addCarried(drawing, group.first,
                       [&] { technique.prepareAll(gpu, request, group.second, drawing); });
    }
    if (request.slr)
        giveTags(drawing);
}

} // namespace lucida
