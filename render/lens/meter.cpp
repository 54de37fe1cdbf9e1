#include "render/lens/meter.h"

#include "core/base/color.h"

#include <algorithm>
#include <cmath>

namespace lucida {

double meteredLight(const LightPlane& light, const CameraSettings& settings) {
    const Int2 size = light.size();
    // In heights of the picture, from its middle.
    const auto placeOf = [&](int pixel, int axis) {
        return (pixel + 0.5 - size[axis] / 2.0) / size.y;
    };
    const auto weightAlong = [&](int pixel, int axis) {
        // Three quarters of the weight is then within a circle as wide as the picture is high.
        constexpr double spread = 0.33;
        const double place = placeOf(pixel, axis) * size.y / std::min(size.x, size.y);
        return settings.metering == Metering::CentreWeighted
                   ? std::exp(-place * place / (2 * spread * spread))
                   : 1;
    };
    std::vector<float> across(size.x);
    for (int x = 0; x < size.x; ++x)
        across[x] = float(weightAlong(x, 0));

    const bool spot = settings.metering == Metering::Spot;
    const Vec2 centre =
        glm::clamp(settings.focusPoint * double(size.y) + Vec2(size) / 2.0, Vec2(0), Vec2(size));
    const double radius = std::max(spotRadius * size.y, 1.0);
    std::vector<Vec4> sums(size.y, Vec4(0));
    forEachStrip(size.y, [&](Span rows) {
        for (int y = rows.low; y < rows.high; ++y) {
            const double chord =
                std::sqrt(std::max(radius * radius - std::pow(y + 0.5 - centre.y, 2), 0.0));
            const Span all{0, size.x};
            const Span read = spot ? all.within({int(std::lround(centre.x - chord)),
                                                 int(std::lround(centre.x + chord))})
                                   : all;
            Lanes sum{};
            for (int x = read.low; x < read.high; ++x)
                sum += light[y][x] * across[x];
            sums[y] = Vec4(sum[0], sum[1], sum[2], sum[3]) * weightAlong(y, 1);
        }
    });
    Vec4 total(0);
    for (const Vec4& sum : sums)
        total += sum;
    return total.w > 0 ? relativeLuminance(Vec3(total)) / total.w : 0;
}

double highlightOf(const LightPlane& light, const Plane<float>& nearness) {
    const int stride = light.size().y / 100 + 1;
    std::vector<float> some;
    for (int y = 0; y < light.size().y; y += stride)
        for (int x = 0; x < light.size().x; x += stride)
            if (nearness[y][x] > 0)
                some.push_back(std::max({light[y][x][0], light[y][x][1], light[y][x][2]}));
    if (some.empty())
        return 0;
    const auto bright = some.begin() + std::ssize(some) * 9 / 10;
    std::nth_element(some.begin(), bright, some.end());
    return *bright;
}

} // namespace lucida
