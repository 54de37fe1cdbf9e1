// Colour conversions. Colours that users see and type are sRGB; light is added up in linear RGB.
#pragma once

#include "core/base/math.h"

namespace lucida {

/// Of IEC 61966-2-1, from linear sRGB to CIE XYZ.
inline constexpr Mat3 linearToXyz(0.4124, 0.2126, 0.0193, 0.3576, 0.7152, 0.1192, 0.1805, 0.0722,
                                  0.9505);

inline double relativeLuminance(const Vec3& linear) {
    return (linearToXyz * linear).y;
}

/// The transfer curves of IEC 61966-2-1, on components from 0 to 1.
Vec3 srgbToLinear(const Vec3& srgb);
Vec3 linearToSrgb(const Vec3& linear);

/// CIE L*a*b* with the D65 white. Colours outside sRGB are brought into it on the way back.
Vec3 srgbToLab(const Vec3& srgb);
Vec3 labToSrgb(const Vec3& lab);

/// Hue, saturation and value, each from 0 to 1.
Vec3 srgbToHsv(const Vec3& srgb);
Vec3 hsvToSrgb(const Vec3& hsv);

} // namespace lucida
