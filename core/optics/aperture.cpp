#include "core/optics/aperture.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace lucida {
namespace {

/// A number below `count`. Indices visit them all, in strides of about that share of it.
int stratum(int index, int count, double stride) {
    auto step = std::llround(count * stride);
    while (std::gcd(step, count) != 1)
        ++step;
    return int((index * step + count / 2) % count);
}

} // namespace

Aperture::Aperture(int blades) : blades_(blades) {
    const int corners = blades < 3 ? 96 : blades;
    const double wedge = 2 * std::numbers::pi / corners;
    const double radius = std::sqrt(wedge / std::sin(wedge));
    for (int i = 0; i <= corners; ++i)
        corners_.push_back(radius * Vec2(-std::sin(i * wedge), std::cos(i * wedge)));
}

Vec2 Aperture::pointAt(double share, double turn) const {
    const double along = glm::fract(turn) * double(corners_.size() - 1);
    const std::size_t edge = std::min(std::size_t(along), corners_.size() - 2);
    return std::sqrt(share) * glm::mix(corners_[edge], corners_[edge + 1], along - double(edge));
}

Range Aperture::chordAt(double y) const {
    // It is symmetric, and the first half of its corners run down the left.
    for (std::size_t i = 1; i < corners_.size(); ++i)
        if (const Vec2& above = corners_[i - 1], &below = corners_[i];
            above.y >= y && y > below.y) {
            const double x = glm::mix(above.x, below.x, (above.y - y) / (above.y - below.y));
            return {-std::abs(x), std::abs(x)};
        }
    return {0, -1};
}

LensSample lensSample(const Aperture& aperture, int index, int count) {
    // Rings of equal width keep the outline even. Each has as many points as its area is due.
    const int rings = std::max(int(std::lround(std::sqrt(count / std::numbers::pi))), 1);
    const auto within = [&](int ring) {
        return int(std::lround(count * std::pow(double(ring) / rings, 2)));
    };
    const int point = stratum(index, count, std::numbers::sqrt2 - 1);
    int ring = 0;
    while (within(ring + 1) <= point)
        ++ring;
    const Range points{double(within(ring)), double(within(ring + 1))};
    return {aperture.pointAt(points.at(0.5) / count,
                             points.fractionOf(point) + ring * std::numbers::phi),
            (stratum(index, count, std::numbers::sqrt3 - 1) + 0.5) / count};
}

} // namespace lucida
