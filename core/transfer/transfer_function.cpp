#include "core/transfer/transfer_function.h"

#include "core/base/error.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

template <class Point>
struct Between {
    const Point& left;
    const Point& right;
    double weight;
};

template <class Point>
Between<Point> locate(const std::vector<Point>& points, double value) {
    const auto right = std::ranges::upper_bound(points, value, {}, &Point::value);
    if (right == points.begin())
        return {points.front(), points.front(), 0};
    if (right == points.end())
        return {points.back(), points.back(), 0};
    const Point& left = *(right - 1);
    return {left, *right, left.easing.weight(Range{left.value, right->value}.fractionOf(value))};
}

template <class Point>
void normalizePoints(std::vector<Point>& points, const std::string& what) {
    if (points.empty())
        throw Error("the transfer function has no " + what);
    if (points.size() > TransferFunction::maxPoints)
        throw Error("the transfer function has more than " +
                    std::to_string(TransferFunction::maxPoints) + " " + what);
    std::ranges::stable_sort(points, {}, &Point::value);
    if (!std::isfinite(points.back().value - points.front().value))
        throw Error("the transfer function's values are too large");
    for (Point& point : points)
        point.easing = {std::clamp(point.easing.midpoint, 0.0, 1.0),
                        std::clamp(point.easing.sharpness, 0.0, 1.0)};
}

} // namespace

double Easing::weight(double fraction) const {
    const double middle = std::clamp(midpoint, 1e-5, 1 - 1e-5);
    double s = fraction < middle ? 0.5 * fraction / middle
                                 : 0.5 + 0.5 * (fraction - middle) / (1 - middle);
    if (sharpness < 0.01)
        return s;
    if (sharpness > 0.99)
        return s < 0.5 ? 0 : 1;
    // A power curve pulls s toward the ends; a Hermite cubic with end slopes 1 - sharpness follows.
    const double power = 1 + 10 * sharpness;
    s = s < 0.5 ? 0.5 * std::pow(2 * s, power) : 1 - 0.5 * std::pow(2 - 2 * s, power);
    const double smooth = s * s * (3 - 2 * s);
    return std::clamp(smooth + (1 - sharpness) * (s - smooth), 0.0, 1.0);
}

double TransferFunction::opacityAt(double value) const {
    const auto [left, right, weight] = locate(opacity, value);
    return std::lerp(left.opacity, right.opacity, weight);
}

Vec3 TransferFunction::colorAt(double value) const {
    const auto [left, right, weight] = locate(colors, value);
    return weight <= 0 ? left.color : mixColors(left.color, right.color, weight, colorSpace);
}

Range TransferFunction::opacityExtremes() const {
    return {std::ranges::min_element(opacity, {}, &OpacityPoint::opacity)->opacity, peakOpacity()};
}

double TransferFunction::peakOpacity() const {
    return std::ranges::max(opacity, {}, &OpacityPoint::opacity).opacity;
}

bool TransferFunction::hasPeak() const {
    bool risen = false;
    for (std::size_t i = 1; i < opacity.size(); ++i) {
        if (risen && opacity[i].opacity < opacity[i - 1].opacity)
            return true;
        risen = risen || opacity[i].opacity > opacity[i - 1].opacity;
    }
    return false;
}

TransferFunction TransferFunction::remapped(Range from, Range to) const {
    TransferFunction result = *this;
    for (OpacityPoint& point : result.opacity)
        point.value = to.at(from.nonEmpty().fractionOf(point.value));
    for (ColorStop& stop : result.colors)
        stop.value = to.at(from.nonEmpty().fractionOf(stop.value));
    for (Region& region : result.regions)
        for (double* end : {&region.values.low, &region.values.high})
            *end = to.at(from.nonEmpty().fractionOf(*end));
    return result;
}

TransferFunction TransferFunction::recolored(const TransferFunction& map, Range range) const {
    TransferFunction result = map.remapped(map.colorRange(), range);
    result.opacity = opacity;
    result.gradientOpacity = gradientOpacity;
    result.regions = regions;
    for (Region& region : result.regions)
        region.color = result.colorAt(region.values.at(0.5));
    return result;
}

TransferFunction TransferFunction::withPlainColors(bool inRgb) const {
    const bool eased =
        std::ranges::any_of(colors, [](const ColorStop& stop) { return stop.easing != Easing(); });
    if (inRgb ? colorSpace == ColorSpace::Rgb : !eased)
        return *this;
    TransferFunction plain = *this;
    plain.colorSpace = ColorSpace::Rgb;
    plain.colors = {{colors.front().value, colors.front().color}};
    // Halves a stretch until a straight line is within a level of 8-bit colour.
    const auto follow = [&](auto& self, const ColorStop& to, int depth) -> void {
        const ColorStop from = plain.colors.back();
        const auto strays = [&](double share) {
            return glm::distance(colorAt(std::lerp(from.value, to.value, share)),
                                 glm::mix(from.color, to.color, share)) > 0.003;
        };
        if (depth < 10 && to.value > from.value && (strays(0.25) || strays(0.5) || strays(0.75))) {
            const double middle = std::lerp(from.value, to.value, 0.5);
            self(self, {middle, colorAt(middle)}, depth + 1);
            self(self, to, depth + 1);
        } else {
            plain.colors.push_back(to);
        }
    };
    for (std::size_t i = 1; i < colors.size(); ++i)
        follow(follow, {colors[i].value, colors[i].color}, 0);
    return plain;
}

void TransferFunction::normalize() {
    if (std::ranges::all_of(gradientOpacity,
                            [](const OpacityPoint& point) { return point.opacity >= 1; }))
        gradientOpacity.clear();
    else
        normalizePoints(gradientOpacity, "gradient opacity points");
    normalizePoints(opacity, "opacity points");
    normalizePoints(colors, "colour stops");
    for (auto* points : {&opacity, &gradientOpacity})
        for (OpacityPoint& point : *points)
            point.opacity = std::clamp(point.opacity, 0.0, 1.0);
    for (ColorStop& stop : colors)
        stop.color = glm::clamp(stop.color, 0.0, 1.0);
    if (regions.size() > Region::maxRegions)
        throw Error("the transfer function has more than " + std::to_string(Region::maxRegions) +
                    " materials");
    for (Region& region : regions)
        region.normalize();
}

double opacityOver(double opacity, double thickness) {
    return opacity >= 1 ? 1 : -std::expm1(thickness * std::log1p(-opacity));
}

} // namespace lucida
