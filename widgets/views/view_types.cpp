// The registry of the kinds of view. The first is the one that a new scene opens with.
#include "core/base/registry.h"
#include "widgets/views/view.h"

namespace lucida {

const std::vector<ViewType>& viewTypes() {
    static const std::vector<ViewType> registry = [] {
        std::vector<ViewType> all;
        LUCIDA_REGISTER(all, orbitViewType);
        LUCIDA_REGISTER(all, cameraViewType);
        LUCIDA_REGISTER(all, axialViewType);
        LUCIDA_REGISTER(all, coronalViewType);
        LUCIDA_REGISTER(all, sagittalViewType);
        return all;
    }();
    return registry;
}

} // namespace lucida
