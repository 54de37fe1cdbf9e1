#include "render/lens/filters.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

namespace lucida {
namespace {

struct Tap {
    Int2 offset;
    float weight;
};

void convolve(const LightPlane& light, const std::vector<Tap>& taps, LightPlane& result) {
    const Int2 size = light.size();
    result.resize(size);
    forEachStrip(size.y, [&](Span rows) {
        for (int y = rows.low; y < rows.high; ++y) {
            Lanes* into = result[y];
            std::fill_n(into, size.x, Lanes{});
            for (const auto [offset, weight] : taps) {
                const Lanes* from = light[std::clamp(y - offset.y, 0, size.y - 1)];
                const Span inside{std::clamp(offset.x, 0, size.x),
                                  std::clamp(size.x + offset.x, 0, size.x)};
                for (int x = 0; x < inside.low; ++x)
                    into[x] += from[0] * weight;
                for (int x = inside.low; x < inside.high; ++x)
                    into[x] += from[x - offset.x] * weight;
                for (int x = inside.high; x < size.x; ++x)
                    into[x] += from[size.x - 1] * weight;
            }
        }
    });
}

/// Of the Catmull-Rom spline, for the four samples about a place that is `t` past the second.
Lanes cubicWeights(float t) {
    return ((Lanes{-0.5, 1.5, -1.5, 0.5} * t + Lanes{1, -2.5, 2, -0.5}) * t +
            Lanes{-0.5, 0, 0.5, 0}) *
               t +
           Lanes{0, 1, 0, 0};
}

} // namespace

void smear(const LightPlane& light, const std::vector<Vec2>& offsets, LightPlane& result) {
    std::map<std::pair<int, int>, double> weights;
    double length = 0;
    for (std::size_t i = 1; i < offsets.size(); ++i)
        length += glm::distance(offsets[i - 1], offsets[i]);
    // Along a long way, the nearest pixel does as well as the four around.
    constexpr double longWay = 12;
    for (const Vec2& offset : offsets) {
        const Vec2 place = length > longWay ? glm::round(offset) : offset;
        const Vec2 beyond = glm::fract(place);
        for (const Int2& corner : {Int2(0, 0), Int2(1, 0), Int2(0, 1), Int2(1, 1)}) {
            const Vec2 share = glm::mix(1.0 - beyond, beyond, Vec2(corner));
            const Int2 pixel = Int2(glm::floor(place)) + corner;
            if (share.x * share.y > 0)
                weights[{pixel.y, pixel.x}] += share.x * share.y / double(offsets.size());
        }
    }
    std::vector<Tap> taps;
    taps.reserve(weights.size());
    for (const auto& [pixel, weight] : weights)
        taps.push_back({{pixel.second, pixel.first}, float(weight)});
    convolve(light, taps, result);
}

void soften(LightPlane& light, double spread, LightPlane& scratch) {
    // Samples of a narrow Gaussian would have too little variance.
    std::vector<double> weights{1 - spread * spread, spread * spread / 2};
    if (spread > 0.6) {
        weights.resize(std::size_t(std::ceil(std::min(3 * spread, 200.0))) + 1);
        double total = -1;
        for (std::size_t i = 0; i < weights.size(); ++i)
            total += 2 * (weights[i] = std::exp(-std::pow(double(i) / spread, 2) / 2));
        for (double& weight : weights)
            weight /= total;
    }
    for (const Int2& way : {Int2(1, 0), Int2(0, 1)}) {
        std::vector<Tap> taps;
        for (int i = 1 - int(weights.size()); i < std::ssize(weights); ++i)
            taps.push_back({way * i, float(weights[std::abs(i)])});
        convolve(light, taps, scratch);
        std::swap(light, scratch);
    }
}

void distort(const LightPlane& light, const Distortion& distortion, double pixel,
             LightPlane& result) {
    const Int2 size = light.size();
    const Vec2 middle = Vec2(size - 1) / 2.0;
    result.resize(size);
    forEachStrip(size.y, [&](Span rows) {
        for (int y = rows.low; y < rows.high; ++y)
            for (int x = 0; x < size.x; ++x) {
                const Vec2 way = Vec2(x, y) - middle;
                const glm::vec2 from = glm::clamp(
                    middle + way * distortion.factorAt(glm::dot(way, way) * pixel * pixel), Vec2(0),
                    2.0 * middle);
                const Int2 second(from);
                const Lanes across = cubicWeights(from.x - float(second.x));
                const Lanes upwards = cubicWeights(from.y - float(second.y));
                const std::array columns{std::max(second.x - 1, 0), second.x,
                                         std::min(second.x + 1, size.x - 1),
                                         std::min(second.x + 2, size.x - 1)};
                Lanes sum{};
                for (int j = 0; j < 4; ++j) {
                    const Lanes* row = light[std::clamp(second.y + j - 1, 0, size.y - 1)];
                    sum += (row[columns[0]] * across[0] + row[columns[1]] * across[1] +
                            row[columns[2]] * across[2] + row[columns[3]] * across[3]) *
                           upwards[j];
                }
                // A bright light would otherwise get a black ring.
                const Lanes* below = light[second.y];
                const Lanes* above = light[std::min(second.y + 1, size.y - 1)];
                result[y][x] =
                    greatestOf(sum, leastOf(leastOf(below[columns[1]], below[columns[2]]),
                                            leastOf(above[columns[1]], above[columns[2]])));
            }
    });
}

} // namespace lucida
