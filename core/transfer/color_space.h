// The ways to blend from one colour stop to the next.
#pragma once

#include "core/base/math.h"

#include <array>
#include <optional>
#include <string_view>

namespace lucida {

enum class ColorSpace { Rgb, Lab, Hsv, Diverging, Step };

/// In the order of the enumeration. Scene files and ParaView presets use these spellings.
inline constexpr std::array<std::string_view, 5> colorSpaceNames{"RGB", "Lab", "HSV", "Diverging",
                                                                 "Step"};

/// The space with that name in any letter case.
std::optional<ColorSpace> findColorSpace(std::string_view name);

/// The sRGB colour at `weight` of the way from `from` to `to`.
Vec3 mixColors(const Vec3& from, const Vec3& to, double weight, ColorSpace space);

} // namespace lucida
