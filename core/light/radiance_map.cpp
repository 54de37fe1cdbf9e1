#include "core/light/radiance_map.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <numbers>

namespace lucida {

using std::numbers::pi;

RadianceMap RadianceMap::from(const Int2& size, const std::function<Vec3(const Vec3&)>& radiance) {
    RadianceMap map{size, std::vector<glm::vec3>(std::size_t(size.x) * size.y)};
    parallelEach(size.y, [&](int y) {
        for (int x = 0; x < size.x; ++x)
            map.texels[std::size_t(y) * size.x + x] = radiance(map.directionOf({x, y}));
    });
    return map;
}

Vec3 RadianceMap::directionOf(const Int2& texel) const {
    const double around = 2 * pi * ((texel.x + 0.5) / size.x - 0.5);
    const double down = pi * (texel.y + 0.5) / size.y;
    return {std::sin(down) * std::sin(around), std::sin(down) * std::cos(around), std::cos(down)};
}

double RadianceMap::solidAngleOf(int row) const {
    return 2 * pi / size.x * (std::cos(pi * row / size.y) - std::cos(pi * (row + 1) / size.y));
}

Vec3 RadianceMap::along(const Vec3& direction) const {
    const Vec2 place = Vec2(std::atan2(direction.x, direction.y) / (2 * pi) + 0.5,
                            std::acos(std::clamp(direction.z, -1.0, 1.0)) / pi) *
                           Vec2(size) -
                       0.5;
    const Int2 first = glm::floor(place);
    const glm::vec2 share = place - Vec2(first);
    const auto row = [&](int y) {
        y = std::clamp(y, 0, size.y - 1);
        return glm::mix(at({(first.x + size.x) % size.x, y}), at({(first.x + 1) % size.x, y}),
                        share.x);
    };
    return glm::mix(row(first.y), row(first.y + 1), share.y);
}

RadianceMap RadianceMap::resized(const Int2& newSize) const {
    RadianceMap map{newSize, std::vector<glm::vec3>(std::size_t(newSize.x) * newSize.y)};
    const Vec2 span = Vec2(size) / Vec2(newSize);
    const auto overlap = [](int texel, double from, double to) {
        return std::min(texel + 1.0, to) - std::max(double(texel), from);
    };
    parallelEach(newSize.y, [&](int y) {
        for (int x = 0; x < newSize.x; ++x) {
            const Vec2 low = Vec2(x, y) * span;
            const Vec2 high = glm::min(low + span, Vec2(size));
            Vec3 sum(0);
            for (int v = int(low.y); v < high.y; ++v)
                for (int u = int(low.x); u < high.x; ++u)
                    sum +=
                        Vec3(at({u, v})) * (overlap(u, low.x, high.x) * overlap(v, low.y, high.y));
            map.texels[std::size_t(y) * newSize.x + x] = sum / (span.x * span.y);
        }
    });
    return map;
}

} // namespace lucida
