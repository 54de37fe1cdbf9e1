#include "core/light/panorama.h"

#include <nlohmann/json.hpp>

namespace lucida {

Panorama::Panorama(RadianceMap map) : map_(std::move(map)) {
    bool lit = false;
    for (glm::vec3& texel : map_.texels)
        for (int channel = 0; channel < 3; ++channel) {
            texel[channel] = std::isfinite(texel[channel]) ? std::max(texel[channel], 0.F) : 0;
            lit = lit || texel[channel] > 0;
        }
    if (!lit)
        throw Error("it is black all over, and would light nothing");
    if (map_.size.x != 2 * map_.size.y)
        warnings.emplace_back(
            "it is not twice as wide as it is high, and is stretched to a panorama");
}

const NodeKind& Panorama::kind() const {
    return panoramaKind();
}

void Panorama::describe(Json& report) const {
    report["dimensions"] = {map_.size.x, map_.size.y};
}

const NodeKind& panoramaKind() {
    static const NodeKind kind{
        .name = "environment", .properties = {&node_property::visible}, .holdsData = true};
    return kind;
}

std::shared_ptr<const Panorama> shownPanorama(const Node& node) {
    if (!node.get(node_property::visible))
        return nullptr;
    for (auto child = node.children.rbegin(); child != node.children.rend(); ++child)
        if (auto found = shownPanorama(**child))
            return found;
    return std::dynamic_pointer_cast<const Panorama>(node.data);
}

} // namespace lucida
