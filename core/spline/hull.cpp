#include "core/spline/hull.h"

namespace lucida {

SurfaceCell::SurfaceCell(const SplineSurface& surface, const Flatness& flatness,
                         const Domain& domain)
    : domain(domain),
      sags(flatness.bending[0].errorOver(domain[0]), flatness.bending[1].errorOver(domain[1])) {
    for (std::size_t i = 0; i < corners.size(); ++i)
        corners[i] = surface.pointAt(domain.at({i % 2, i / 2}));
    const auto& [a, b, c, d] = corners;
    hull = {(a + b + c + d) / 4.0, Mat3(b + d - a - c, c + d - a - b, a + d - b - c) / 4.0,
            sags.x + sags.y};
}

int SurfaceCell::roughestAxis() const {
    // A twist halves with either side, so it goes to the longer.
    Vec2 roughness = sags;
    roughness[glm::length(hull.arms[0]) > glm::length(hull.arms[1]) ? 0 : 1] +=
        glm::length(hull.arms[2]);
    return roughness.x >= roughness.y ? 0 : 1;
}

} // namespace lucida
