// An environment made ready to light with. It is scaled so that a white surface that faces its
// best-lit way has a radiance of 1.
#pragma once

#include "core/light/radiance_map.h"

#include <array>

namespace lucida {

/// A small and very bright part, which is kept apart so that it can cast shadows.
struct Sun {
    Vec3 direction{0, 0, 1}; ///< Towards it.
    Vec3 strength{0};        ///< The radiance that it gives a white surface that faces it.
    double size = 0;         ///< The tangent of half its width.
};

struct Surroundings {
    /// Takes the sun out of the photograph, if it has one.
    static Surroundings fromPhotograph(const RadianceMap& map);
    /// A clear sky over plain ground (A. Preetham, P. Shirley and B. Smits, 1999).
    static Surroundings clearSky(double sunHeightDegrees);

    RadianceMap backdrop; ///< All of it, to be seen behind the scene.
    /// Without the sun, as mirrored by roughnesses from 0 to 1. Each is half as large as the last.
    std::vector<RadianceMap> reflections;
    /// Without the sun, the radiance of a white matt surface with the normal (x, y, z), as the
    /// factors of 1, x, y, z, xy, yz, zx, xx - yy and 3zz - 1 (R. Ramamoorthi and P. Hanrahan,
    /// 2001).
    std::array<Vec3, 9> diffuse{};
    Sun sun;
};

/// What the factors in Surroundings::diffuse multiply, for a normal.
std::array<double, 9> harmonics(const Vec3& d);

} // namespace lucida
