#include "core/transfer/color_space.h"

#include "core/base/color.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lucida {
namespace {

constexpr double pi = std::numbers::pi;

/// L*a*b* in polar form, from K. Moreland, "Diverging Color Maps for Scientific Visualization".
struct Msh {
    double magnitude;
    double saturation;
    double hue;

    bool saturated() const { return saturation > 0.05; }
};

Msh toMsh(const Vec3& srgb) {
    const Vec3 lab = srgbToLab(srgb);
    const double magnitude = glm::length(lab);
    const double saturation = magnitude > 1e-3 ? std::acos(std::min(lab.x / magnitude, 1.0)) : 0;
    return {magnitude, saturation, saturation > 1e-3 ? std::atan2(lab.z, lab.y) : 0};
}

/// The hue to give a grey of `magnitude` so that the way from `color` to it looks even.
double hueToward(const Msh& color, double magnitude) {
    if (color.magnitude >= magnitude - 0.1)
        return color.hue;
    const double spin = color.saturation *
                        std::sqrt(magnitude * magnitude - color.magnitude * color.magnitude) /
                        (color.magnitude * std::sin(color.saturation));
    return color.hue > -0.3 * pi ? color.hue + spin : color.hue - spin;
}

Vec3 mixDiverging(Msh from, Msh to, double weight) {
    const double hueGap = std::abs(std::remainder(from.hue - to.hue, 2 * pi));
    if (from.saturated() && to.saturated() && hueGap > 0.33 * pi) {
        const Msh white{std::max({from.magnitude, to.magnitude, 88.0}), 0, 0};
        return weight < 0.5 ? mixDiverging(from, white, 2 * weight)
                            : mixDiverging(white, to, 2 * weight - 1);
    }
    if (!from.saturated() && to.saturated())
        from.hue = hueToward(to, from.magnitude);
    else if (from.saturated() && !to.saturated())
        to.hue = hueToward(from, to.magnitude);
    const double saturation = std::lerp(from.saturation, to.saturation, weight);
    const double hue = std::lerp(from.hue, to.hue, weight);
    return labToSrgb(std::lerp(from.magnitude, to.magnitude, weight) *
                     Vec3(std::cos(saturation), std::sin(saturation) * std::cos(hue),
                          std::sin(saturation) * std::sin(hue)));
}

} // namespace

std::optional<ColorSpace> findColorSpace(std::string_view name) {
    for (std::size_t i = 0; i < colorSpaceNames.size(); ++i)
        if (lowerCase(colorSpaceNames[i]) == lowerCase(name))
            return ColorSpace(i);
    return std::nullopt;
}

Vec3 mixColors(const Vec3& from, const Vec3& to, double weight, ColorSpace space) {
    switch (space) {
    case ColorSpace::Lab:
        return labToSrgb(glm::mix(srgbToLab(from), srgbToLab(to), weight));
    case ColorSpace::Hsv:
        return hsvToSrgb(glm::mix(srgbToHsv(from), srgbToHsv(to), weight));
    case ColorSpace::Diverging:
        return mixDiverging(toMsh(from), toMsh(to), weight);
    case ColorSpace::Step:
        return to;
    case ColorSpace::Rgb:
        break;
    }
    return glm::mix(from, to, weight);
}

} // namespace lucida
