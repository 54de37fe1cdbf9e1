// Puts the axes that a header gives into the scene's conventions.
#pragma once

#include "core/base/math.h"

namespace lucida {

/// From right-anterior-superior coordinates to left-posterior-superior, and back.
inline Mat4 rasToLps() {
    return Mat4(scaling({-1, -1, 1}));
}

/// For a single slice: gives `axes` a third that is square to the other two and as long as the
/// shorter.
inline Mat3 withThirdAxis(Mat3 axes) {
    axes[2] = glm::normalize(glm::cross(axes[0], axes[1])) *
              glm::min(glm::length(axes[0]), glm::length(axes[1]));
    return axes;
}

} // namespace lucida
