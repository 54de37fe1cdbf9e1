#include "core/crowd/walker/walker.h"

#include "core/crowd/walker/anatomy.h"
#include <mutex>

namespace lucida {

CharacterModel walkerModel() {
    CharacterModel model{
        .materials = {{.stated = true, .roughness = 0.75, .usesVertexOpacity = false}},
        .rig = anatomy::rig()};
    anatomy::addBody(model.mesh);
    anatomy::addHead(model.mesh);
    return model;
}

CharacterPtr walker(const Progress& progress) {
    static std::mutex mutex;
    static std::weak_ptr<const Character> shared;
    const std::scoped_lock lock(mutex);
    CharacterPtr character = shared.lock();
    if (!character)
        shared = character = std::make_shared<Character>(walkerModel(), progress);
    return character;
}

} // namespace lucida
