// The map from data values to colour and opacity. It is a plain value that knows no widgets.
#pragma once

#include "core/base/math.h"
#include "core/transfer/color_space.h"
#include "core/transfer/region.h"

#include <vector>

namespace lucida {

/// The curve from a point to the next one, as in VTK. The defaults give a straight line.
struct Easing {
    double midpoint = 0.5; ///< Where, from 0 to 1, the curve is halfway.
    double sharpness = 0;  ///< From 0, linear, to 1, a step at the midpoint.

    /// How much of the next point applies at `fraction` of the way to it.
    double weight(double fraction) const;
    bool operator==(const Easing&) const = default;
};

struct OpacityPoint {
    double value = 0;
    double opacity = 0; ///< Of a layer one unit distance thick.
    Easing easing{};
    bool operator==(const OpacityPoint&) const = default;
};

struct ColorStop {
    double value = 0;
    Vec3 color{0}; ///< sRGB.
    Easing easing{};
    bool operator==(const ColorStop&) const = default;
};

/// The lists of opacity and colours are sorted by value and never empty. A value may repeat, which
/// makes a step. Beyond its ends each list keeps its last level.
struct TransferFunction {
    static constexpr std::size_t maxPoints = 65536;

    std::vector<OpacityPoint> opacity{{0, 0}, {1, 1}};
    std::vector<ColorStop> colors{{0, Vec3(0)}, {1, Vec3(1)}};
    ColorSpace colorSpace = ColorSpace::Rgb;
    /// Multiplies the opacity, by the gradient's magnitude in data units per mean voxel spacing.
    /// Empty if there is no such factor.
    std::vector<OpacityPoint> gradientOpacity{};
    /// If there are any, a volume takes its colour and opacity from these in place of the two
    /// lists.
    std::vector<Region> regions{};

    double opacityAt(double value) const;
    Vec3 colorAt(double value) const;
    double peakOpacity() const;
    /// From the least of its opacity points to `peakOpacity`.
    Range opacityExtremes() const;
    /// Whether the opacity rises and then falls again anywhere.
    bool hasPeak() const;

    Range opacityRange() const { return {opacity.front().value, opacity.back().value}; }
    Range colorRange() const { return {colors.front().value, colors.back().value}; }
    Range range() const { return opacityRange().united(colorRange()); }

    /// The function shifted and scaled so that what was at `from` is at `to`.
    TransferFunction remapped(Range from, Range to) const;

    /// The function with the colours of `map` stretched over `range`.
    TransferFunction recolored(const TransferFunction& map, Range range) const;

    /// The same in plain RGB stops, if it has what a format lacks: with `inRgb` a colour space, and
    /// otherwise easing.
    TransferFunction withPlainColors(bool inRgb) const;

    /// Sorts the lists and clamps levels. Throws an Error if a list is empty or too long.
    void normalize();

    bool operator==(const TransferFunction&) const = default;
};

/// The opacity of a layer `thickness` unit distances thick: 1 - (1 - opacity)^thickness.
double opacityOver(double opacity, double thickness);

} // namespace lucida
