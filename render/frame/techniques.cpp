// The registry of techniques.
#include "core/base/registry.h"
#include "render/frame/technique.h"

namespace lucida {

const std::vector<Technique>& techniques() {
    static const std::vector<Technique> registry = [] {
        std::vector<Technique> all;
        LUCIDA_REGISTER(all, volumeRayCasting);
        LUCIDA_REGISTER(all, volumeSlicing);
        return all;
    }();
    return registry;
}

} // namespace lucida
