// Integrals of smooth functions.
#pragma once

#include "core/base/math.h"

namespace lucida {

/// By Gauss and Legendre's rule of eight points, which is exact up to degree 15.
template <class Function>
double integrate(Range over, Function function) {
    constexpr std::array<Vec2, 4> rule{{{0.1834346424956498, 0.3626837833783620},
                                        {0.5255324099163290, 0.3137066458778873},
                                        {0.7966664774136267, 0.2223810344533745},
                                        {0.9602898564975363, 0.1012285362903763}}};
    double sum = 0;
    for (const Vec2& node : rule)
        sum += node.y * (function(over.at(0.5 - node.x / 2)) + function(over.at(0.5 + node.x / 2)));
    return sum * over.width() / 2;
}

} // namespace lucida
