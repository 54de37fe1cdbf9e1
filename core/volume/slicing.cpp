#include "core/volume/slicing.h"

#include "core/base/color.h"
#include "core/volume/volume_properties.h"

#include <algorithm>

namespace lucida {

namespace {

namespace property = volume_property;

/// The index along the axis of the first visible volume that is most nearly `normal`, as a linear
/// function of a point.
Vec4 layerNumber(const Scene& scene, const Vec3& normal) {
    for (const auto& [node, toWorld, visible, cuts, deformers] : scene.nodes())
        if (const auto* volume = dynamic_cast<const Volume*>(node->data.get()); volume && visible) {
            const Mat4 rows = glm::transpose(glm::inverse(toWorld * volume->indexToWorld()));
            return *std::ranges::max_element(&rows[0], &rows[3], {}, [&](const Vec4& row) {
                return std::abs(glm::dot(glm::normalize(Vec3(row)), normal));
            });
        }
    return {normal, 0};
}

} // namespace

Slicer::Slicer(const PlacedNode& placed, double time, std::optional<Region> lit)
    : node_(*placed.node), volume_(static_cast<const Volume&>(*node_.data)),
      step_(volume_.step(node_.fieldIndex(), time)),
      toIndex_(glm::inverse(placed.toWorld * volume_.indexToWorld())),
      kind_(node_.valueKind()), window_{node_.get(property::level) -
                                            node_.get(property::window) / 2,
                                        node_.get(property::level) +
                                            node_.get(property::window) / 2},
      opacity_(float(node_.get(property::sliceOpacity))), reconstruction_(reconstructionOf(node_)),
      derivatives_(*step_.scalar, volume_.indexToWorld()), lit_(std::move(lit)),
      function_(node_.get(property::transfer)), ramp_(4096) {
    const bool colored = kind_ == ValueKind::Continuous && node_.get(property::sliceColors);
    if (kind_ == ValueKind::Color)
        window_ = colorScale(*node_.shownField());
    else if (colored)
        window_ = function_.colorRange().nonEmpty();
    for (std::size_t i = 0; i < ramp_.size(); ++i) {
        const double fraction = double(i) / double(ramp_.size() - 1);
        ramp_[i] = srgbToLinear(colored ? function_.colorAt(window_.at(fraction)) : Vec3(fraction));
    }
}

glm::vec4 Slicer::colorAt(const Vec3& index) const {
    const auto ramp = [&](double value) {
        const double fraction = window_.fractionOf(value);
        return ramp_[std::lrint((fraction > 0 ? std::min(fraction, 1.0) : 0) *
                                double(ramp_.size() - 1))];
    };
    if (kind_ == ValueKind::Color) {
        const auto channel = [&](int i) {
            return ramp(step_.components[i]->interpolated(index)).x;
        };
        return {channel(0), channel(1), channel(2), 1};
    }
    const double value = reconstruction_.at(*step_.scalar, index);
    if (!std::isfinite(value))
        return glm::vec4(0);
    if (kind_ == ValueKind::Continuous)
        return {ramp(value), 1};
    return function_.opacityAt(value) > 0 ? glm::vec4(srgbToLinear(function_.colorAt(value)), 1)
                                          : glm::vec4(0);
}

glm::vec4 Slicer::tinted(const glm::vec4& color, const Vec3& index) const {
    if (!lit_)
        return color;
    const double value = reconstruction_.at(*step_.scalar, index);
    const bool isLit = lit_->values.contains(value) &&
                       lit_->weightAt({value, glm::length(derivatives_.gradientAt(index))}) > 0;
    return isLit ? glm::mix(color, glm::vec4(srgbToLinear(lit_->color), 1), 0.6F) : color;
}

void Slicer::fill(const Ray& row, std::span<glm::vec4> pixels) const {
    const Ray indices = row.transformed(toIndex_);
    // The first and last slices lie on the very edge, where rounding must not lose them.
    const Box filled{volume_.filledIndices().low - 1e-3, volume_.filledIndices().high + 1e-3};
    for (std::size_t x = 0; x < pixels.size(); ++x) {
        const Vec3 index = indices.at(double(x));
        pixels[x] = glm::clamp(index, filled.low, filled.high) == index
                        ? tinted(colorAt(index), index) * opacity_
                        : glm::vec4(0);
    }
}

double sliceSpacing(const Scene& scene, const Vec3& normal) {
    return 1 / std::abs(glm::dot(Vec3(layerNumber(scene, normal)), normal));
}

Vec3 steppedSlices(const Scene& scene, const Vec3& point, const Vec3& normal, double count) {
    const Vec4 number = layerNumber(scene, normal);
    const double layer = glm::dot(number, Vec4(point, 1));
    const double rate = glm::dot(Vec3(number), normal);
    return point + normal * ((std::round(layer) - layer) / rate + count / std::abs(rate));
}

} // namespace lucida
