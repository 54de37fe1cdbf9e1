#include "render/crowd/selection.h"

#include "core/crowd/impostors.h"
#include <algorithm>
#include <map>

namespace lucida {
namespace {

/// From this height on the screen, it pays to choose and to cull within a body.
constexpr int nearPixels = 200;

/// Joins it to the last command if it carries on from that.
void addCluster(Selection& selection, const Character& character, const BodyCluster& cluster,
                std::size_t first, std::size_t end) {
    const DrawCommand command{
        3 * cluster.triangles, std::uint32_t(end - first),
        std::uint32_t(3 * (character.mesh.triangles.size() + cluster.firstTriangle)),
        std::uint32_t(character.mesh.vertices.size()), std::uint32_t(first)};
    selection.clusters += command.instances;
    std::vector<DrawCommand>& commands = selection.commands[cluster.material];
    if (DrawCommand* last = commands.empty() ? nullptr : &commands.back();
        last && last->firstIndex + last->indices == command.firstIndex &&
        last->baseVertex == command.baseVertex && last->firstInstance == command.firstInstance &&
        last->instances == command.instances)
        last->indices += command.indices;
    else
        commands.push_back(command);
}

void addWhole(Selection& selection, const SkinnedMesh& mesh) {
    for (std::size_t start = 0, end = 0; start < mesh.triangles.size() && !selection.bodies.empty();
         start = end) {
        end = std::ranges::upper_bound(mesh.materials, mesh.materials[start]) -
              mesh.materials.begin();
        selection.commands[mesh.materials[start]].push_back({std::uint32_t(3 * (end - start)),
                                                             std::uint32_t(selection.bodies.size()),
                                                             std::uint32_t(3 * start)});
    }
}

/// Each group has the tolerance of its own distance, and each cluster is culled by itself.
void addNear(Selection& selection, const Vantage& viewpoint, const ClusterReach& reach,
             const Sighting& seen, const DepthPyramid* pyramid) {
    const Character& character = viewpoint.cast.character();
    const glm::mat4 toView = viewpoint.meshToView(seen.figure);
    std::vector<double> tolerances(reach.groups.size());
    for (std::size_t group = ClusterHierarchy::noGroup + 1; group < tolerances.size(); ++group)
        tolerances[group] = std::max(
            seen.tolerance, viewpoint.toleranceAt(
                                *viewpoint.footprintOf(reach.groups[group], toView, true), toView));
    // Their boxes are nested, so this only undoes rounding, which could otherwise leave a hole.
    for (const BodyCluster& cluster : character.hierarchy.clusters)
        if (cluster.source != ClusterHierarchy::noSource)
            tolerances[cluster.group] =
                std::min(tolerances[cluster.group], tolerances[cluster.source]);
    for (const std::uint32_t index : character.hierarchy.cutAt(tolerances))
        if (const auto footprint = viewpoint.footprintOf(reach.clusters[index], toView);
            footprint && !(pyramid && pyramid->hides(footprint->rect, footprint->depth)))
            addCluster(selection, character, character.hierarchy.clusters[index],
                       selection.bodies.size(), selection.bodies.size() + 1);
    selection.bodies.push_back(seen);
}

/// In the order of their tolerances, those who want any one cluster are side by side.
void addFar(Selection& selection, const Character& character,
            std::vector<std::pair<float, const Sighting*>> far) {
    std::sort(far.begin(), far.end());
    const std::size_t first = selection.bodies.size();
    for (const auto& [tolerance, seen] : far)
        selection.bodies.push_back(*seen);
    std::vector<std::size_t> from;
    for (const float error : character.hierarchy.errors)
        from.push_back(first + (std::ranges::lower_bound(
                                    far, error, {}, [](const auto& each) { return each.first; }) -
                                far.begin()));
    for (const BodyCluster& cluster : character.hierarchy.clusters)
        if (from[cluster.source] < from[cluster.group])
            addCluster(selection, character, cluster, from[cluster.source], from[cluster.group]);
}

/// There are pictures of walking and of standing, and none of what is between.
bool suitsImpostor(const Sighting& seen, float error) {
    return seen.tolerance >= error && std::abs(seen.figure.swing - 0.5F) > 0.45F;
}

} // namespace

Selector::Selector(const Character& character, std::size_t clip)
    : reach(character.hierarchy, character.gaits[clip]),
      impostorError(
          float(ImpostorRing::errorOf(character, clip) / glm::length(character.toBody(clip)[0]))) {
    std::map<float, std::ptrdiff_t> changes;
    for (const BodyCluster& cluster : character.hierarchy.clusters) {
        changes[character.hierarchy.errors[cluster.source]] += cluster.triangles;
        changes[character.hierarchy.errors[cluster.group]] -= cluster.triangles;
    }
    std::ptrdiff_t triangles = 0;
    for (const auto& [tolerance, change] : changes)
        sizes.emplace_back(tolerance, triangles += change);
}

std::size_t Selector::trianglesFor(const Sighting& seen, bool impostors) const {
    if (impostors && suitsImpostor(seen, impostorError))
        return 2;
    return std::ranges::upper_bound(sizes, seen.tolerance, {},
                                    [](const auto& each) { return each.first; })[-1]
        .second;
}

Selection Selector::select(const Vantage& viewpoint, const std::vector<const Sighting*>& seen,
                           const Options& options) const {
    const Character& character = viewpoint.cast.character();
    Selection selection{.commands =
                            std::vector<std::vector<DrawCommand>>(character.materials.size())};
    if (viewpoint.wantsFullDetail() && !options.leaves) {
        for (const Sighting* each : seen)
            selection.bodies.push_back(*each);
        addWhole(selection, character.mesh);
        return selection;
    }
    std::vector<std::pair<float, const Sighting*>> far;
    for (const Sighting* each : seen) {
        const Footprint& footprint = each->footprint;
        if (options.impostors && suitsImpostor(*each, impostorError))
            selection.impostors.push_back(*each);
        else if (viewpoint.view.isPerspective() && (footprint.rect.size().y > nearPixels ||
                                                    footprint.farthest > 1.25F * footprint.depth))
            addNear(selection, viewpoint, reach, *each, options.pyramid);
        else
            far.emplace_back(each->tolerance, each);
    }
    addFar(selection, character, std::move(far));
    return selection;
}

} // namespace lucida
