#include "app/window/adding.h"

#include "core/base/text.h"
#include "core/iga/spline_properties.h"

#include <algorithm>

namespace lucida {

NodePtr solutionHost(const Scene& scene, NodeId selected) {
    NodePtr host;
    for (const PlacedNode& placed : scene.nodes())
        if (const NodePtr& node = placed.node; node->kind == &splineKind() && node->data &&
                                               !node->source.isSample() &&
                                               (!host || host->id != selected))
            host = node;
    return host;
}

void attachSolutions(Node& node, const OpenedFile& file) {
    const std::vector<std::string> known = fieldNames(node);
    node.source = file.source;
    node.attach(file.data);
    for (const std::string& name : fieldNames(node))
        if (std::ranges::count(known, name) == 0) {
            node.set(spline_property::field, name);
            return;
        }
}

std::optional<std::string> mismatchOfSize(const Box& added, const Box& rest) {
    const double ratio = added.diagonal() / rest.diagonal();
    if (!std::isnormal(ratio) || Range{1.0 / 200, 200}.contains(ratio))
        return std::nullopt;
    return "it is about " + formatNumber(roundNumber(std::max(ratio, 1 / ratio))) + " times " +
           (ratio < 1 ? "smaller" : "larger") +
           " than the rest of the scene. If its unit is another, set its Scale in the inspector";
}

} // namespace lucida
