// Points that fill the unit cube evenly, however many are taken from the first (M. Roberts, 2018).
#pragma once

#include "core/base/math.h"

namespace lucida {

inline Vec3 evenPointInCube(std::size_t index) {
    return glm::fract(Vec3(0.8191725133961645, 0.6710436067037893, 0.5497004779019703) *
                      double(index));
}

} // namespace lucida
