// The point of a triangle that is nearest to another point.
#pragma once

#include "core/base/math.h"

namespace lucida {

/// As the weights of its corners, which are the columns. They may lie on a line or at one point.
template <class T>
glm::vec<3, T> footOn(const glm::mat<3, 3, T>& corners, const glm::vec<3, T>& point) {
    using Vector = glm::vec<3, T>;
    const Vector normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    const Vector a = corners[0] - point;
    const Vector b = corners[1] - point;
    const Vector c = corners[2] - point;
    const Vector areas(glm::dot(glm::cross(b, c), normal), glm::dot(glm::cross(c, a), normal),
                       glm::dot(glm::cross(a, b), normal));
    if (areas.x > 0 && areas.y > 0 && areas.z > 0)
        return areas / (areas.x + areas.y + areas.z);

    Vector best(1, 0, 0);
    T least = glm::dot(a, a);
    for (int from = 0; from < 3; ++from) {
        const int to = from == 2 ? 0 : from + 1;
        if (areas[3 - from - to] > 0)
            continue;
        const Vector side = corners[to] - corners[from];
        const Vector away = point - corners[from];
        const T square = glm::dot(side, side);
        const T along = square > 0 ? glm::clamp(glm::dot(away, side) / square, T(0), T(1)) : T(0);
        if (const Vector gap = away - along * side; glm::dot(gap, gap) < least) {
            least = glm::dot(gap, gap);
            best = Vector(0);
            best[from] = 1 - along;
            best[to] = along;
        }
    }
    return best;
}

} // namespace lucida
