// A rectangle of whole pixels, counted from the lower left corner of a picture.
#pragma once

#include "core/base/math.h"

namespace lucida {

struct PixelRect {
    Int2 low{0};
    Int2 high{0}; ///< One past the last.

    Int2 size() const { return glm::max(high - low, 0); }
    std::size_t count() const { return std::size_t(size().x) * std::size_t(size().y); }
    bool empty() const { return count() == 0; }
    bool contains(const Int2& pixel) const {
        return pixel.x >= low.x && pixel.x < high.x && pixel.y >= low.y && pixel.y < high.y;
    }
    PixelRect grown(int pixels) const { return {low - pixels, high + pixels}; }
    PixelRect within(const PixelRect& other) const {
        return {glm::max(low, other.low), glm::min(high, other.high)};
    }
    PixelRect united(const PixelRect& other) const {
        return empty()         ? other
               : other.empty() ? *this
                               : PixelRect{glm::min(low, other.low), glm::max(high, other.high)};
    }
    bool operator==(const PixelRect&) const = default;
};

} // namespace lucida
