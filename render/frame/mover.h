// What surfaces and media tell of their movement, from which a lens draws streaks.
#pragma once

#include "core/scene/scene.h"

namespace lucida {

class Mover {
public:
    virtual ~Mover() = default;

    /// Of pieces that move by themselves, such as limbs. Its shaders say which a fragment is of.
    virtual int movingParts() const { return 0; }
    /// For some of them, in rising order: the motion in the scene from the frame's time to another,
    /// apart from the carrier's.
    virtual std::vector<Mat4> motionsOf(const std::vector<int>& /*parts*/, double /*time*/) const {
        return {};
    }

    Box bounds; ///< In the scene.
    /// The nearest node at or above its own that is in steady motion.
    NodeId carrier = Scene::rootId;
    /// Its pixels are tagged with this plus their part. What stands still has 0.
    int firstTag = 0;
};

} // namespace lucida
