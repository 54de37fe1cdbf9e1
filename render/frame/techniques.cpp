// The registry of techniques.
#include "core/base/registry.h"
#include "core/scene/scene_properties.h"
#include "render/frame/technique.h"

namespace lucida {

const std::vector<Technique>& techniques() {
    static const std::vector<Technique> registry = [] {
        std::vector<Technique> all;
        LUCIDA_REGISTER(all, volumeRayCasting);
        LUCIDA_REGISTER(all, volumeSlicing);
        LUCIDA_REGISTER(all, meshRasterizing);
        LUCIDA_REGISTER(all, meshSlicing);
        LUCIDA_REGISTER(all, cadDrawing);
        LUCIDA_REGISTER(all, cadSlicing);
        LUCIDA_REGISTER(all, splineDrawing);
        LUCIDA_REGISTER(all, cellDrawing);
        LUCIDA_REGISTER(all, characterDrawing);
        LUCIDA_REGISTER(all, trajectoryDrawing);
        return all;
    }();
    return registry;
}

std::size_t memoryBudget(const Scene& scene) {
    return std::size_t(scene.root().get(scene_property::memoryBudget) * (1 << 20));
}

} // namespace lucida
