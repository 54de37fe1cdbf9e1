#include "render/crowd/depth_pyramid.h"

#include <algorithm>
#include <bit>
#include <epoxy/gl.h>

namespace lucida {

DepthPyramid::DepthPyramid(const Projection& view, const PixelRect& area)
    : area_(area), depthCode_(view.depthCode) {
    levels_.push_back({area.size(), std::vector<float>(area.count())});
    glReadPixels(area.low.x, area.low.y, area.size().x, area.size().y, GL_DEPTH_COMPONENT, GL_FLOAT,
                 levels_[0].farthest.data());
    while (levels_.back().size != Int2(1)) {
        const auto& [size, fine] = levels_.back();
        const Int2 half = (size + 1) / 2;
        std::vector<float> coarse(std::size_t(half.x) * half.y);
        for (int y = 0; y < half.y; ++y) {
            const float* const lower = &fine[std::size_t(2) * y * size.x];
            const float* const upper = 2 * y + 1 < size.y ? lower + size.x : lower;
            for (int x = 0; x < half.x; ++x) {
                const int left = 2 * x;
                const int right = std::min(left + 1, size.x - 1);
                coarse[std::size_t(y) * half.x + x] = std::min(std::min(lower[left], lower[right]),
                                                               std::min(upper[left], upper[right]));
            }
        }
        levels_.push_back({half, std::move(coarse)});
    }
}

bool DepthPyramid::hides(const PixelRect& rect, float depth) const {
    const PixelRect own = rect.within(area_);
    if (own.empty() || depth <= 0)
        return own.empty();
    const float z = (depthCode_.x - depthCode_.z * depth) / (depthCode_.w * depth - depthCode_.y);
    const auto level = int(std::bit_width(unsigned(std::max(own.size().x, own.size().y)) / 16));
    const auto& [size, farthest] = levels_[level];
    const Int2 low = (own.low - area_.low) >> level;
    const Int2 high = (own.high - 1 - area_.low) >> level;
    // From the top, as in a crowd it is the head that shows.
    for (int y = high.y; y >= low.y; --y)
        for (int x = low.x; x <= high.x; ++x)
            if (farthest[std::size_t(y) * size.x + x] <= z)
                return false;
    return true;
}

} // namespace lucida
