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

const ViewType& viewTypeOf(const std::string& kind) {
    const auto found = std::ranges::find(viewTypes(), kind, &ViewType::kind);
    return found == viewTypes().end() ? viewTypes().front() : *found;
}

View* makeView(const std::string& kind, Workbench& workbench) {
    View* view = viewTypeOf(kind).create(workbench);
    view->kind_ = viewTypeOf(kind).kind;
    return view;
}

} // namespace lucida
