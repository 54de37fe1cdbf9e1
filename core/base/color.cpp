#include "core/base/color.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

const Vec3 white = linearToXyz * Vec3(1);
constexpr double labKnee = 6.0 / 29;

template <class Curve>
Vec3 each(const Vec3& v, Curve curve) {
    return {curve(v.x), curve(v.y), curve(v.z)};
}

} // namespace

Vec3 srgbToLinear(const Vec3& srgb) {
    return each(srgb, [](double c) {
        return c <= 0.04045 ? c / 12.92 : std::pow((c + 0.055) / 1.055, 2.4);
    });
}

Vec3 linearToSrgb(const Vec3& linear) {
    return each(linear, [](double c) {
        return c <= 0.0031308 ? c * 12.92 : 1.055 * std::pow(c, 1 / 2.4) - 0.055;
    });
}

Vec3 srgbToLab(const Vec3& srgb) {
    const Vec3 f = each(linearToXyz * srgbToLinear(srgb) / white, [](double t) {
        return t > labKnee * labKnee * labKnee ? std::cbrt(t)
                                               : t / (3 * labKnee * labKnee) + 4.0 / 29;
    });
    return {116 * f.y - 16, 500 * (f.x - f.y), 200 * (f.y - f.z)};
}

Vec3 labToSrgb(const Vec3& lab) {
    const double y = (lab.x + 16) / 116;
    const Vec3 xyz = white * each({y + lab.y / 500, y, y - lab.z / 200}, [](double f) {
                         return f > labKnee ? f * f * f : 3 * labKnee * labKnee * (f - 4.0 / 29);
                     });
    const Vec3 srgb = linearToSrgb(glm::inverse(linearToXyz) * xyz);
    return glm::max(srgb / std::max({1.0, srgb.x, srgb.y, srgb.z}), 0.0);
}

Vec3 srgbToHsv(const Vec3& srgb) {
    const double value = std::max({srgb.x, srgb.y, srgb.z});
    const double chroma = value - std::min({srgb.x, srgb.y, srgb.z});
    if (chroma <= 0)
        return {0, 0, value};
    const double sixths = value == srgb.x   ? (srgb.y - srgb.z) / chroma
                          : value == srgb.y ? 2 + (srgb.z - srgb.x) / chroma
                                            : 4 + (srgb.x - srgb.y) / chroma;
    return {glm::fract(sixths / 6), chroma / value, value};
}

Vec3 hsvToSrgb(const Vec3& hsv) {
    return each({5, 3, 1}, [&](double phase) {
        const double k = std::fmod(phase + 6 * glm::fract(hsv.x), 6);
        return hsv.z * (1 - hsv.y * std::clamp(std::min(k, 4 - k), 0.0, 1.0));
    });
}

} // namespace lucida
