// A photograph of the surroundings. While its node is visible, it is the scene's environment.
#pragma once

#include "core/light/radiance_map.h"
#include "core/scene/node.h"

namespace lucida {

class Panorama final : public Dataset {
public:
    /// Radiance that is negative or not finite becomes zero. Throws an Error if all is black.
    explicit Panorama(RadianceMap map);

    const RadianceMap& map() const { return map_; }

    const NodeKind& kind() const override;
    Box bounds() const override { return {}; }
    void describe(Json& report) const override;
    std::optional<std::vector<double>> probe(const Vec3& /*point*/, std::size_t /*field*/,
                                             double /*time*/, bool /*nearest*/) const override {
        return std::nullopt;
    }

private:
    RadianceMap map_;
};

const NodeKind& panoramaKind();
/// The last one that is visible below `node`, or null.
std::shared_ptr<const Panorama> shownPanorama(const Node& node);

} // namespace lucida
