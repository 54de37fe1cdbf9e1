// The light that arrives from every direction, as an equirectangular picture. Its z is up, the
// middle of the picture lies along +y, and +x is to the right of that.
#pragma once

#include "core/base/math.h"

#include <functional>
#include <vector>

namespace lucida {

struct RadianceMap {
    /// Fills it with `radiance` of the direction of each texel.
    static RadianceMap from(const Int2& size, const std::function<Vec3(const Vec3&)>& radiance);

    Int2 size{0};
    std::vector<glm::vec3> texels{}; ///< Linear RGB, in rows from the top.

    const glm::vec3& at(const Int2& texel) const {
        return texels[std::size_t(texel.y) * size.x + texel.x];
    }
    Vec3 directionOf(const Int2& texel) const;
    double solidAngleOf(int row) const;
    /// Interpolated. The direction must have unit length.
    Vec3 along(const Vec3& direction) const;
    /// Each new texel is the mean of the old ones that it covers.
    RadianceMap resized(const Int2& newSize) const;
};

} // namespace lucida
