// Turns linear light into the 256 levels of sRGB, by the exponent and the leading bits of a float.
// Its steps are finer than a tenth of a level.
#pragma once

#include "core/base/color.h"
#include "render/frame/request.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace lucida {

inline std::uint8_t alphaLevel(float alpha) {
    return std::uint8_t(int(std::clamp(alpha, 0.F, 1.F) * 510 + 1) / 2);
}

class LevelTable {
public:
    /// `response` comes before the encoding, and must be white from a light of 4 on.
    explicit LevelTable(double (*response)(double)) {
        for (std::uint32_t i = 0; i < levels_.size(); ++i) {
            const auto light = std::bit_cast<float>(darkest + (i << shift) + (1U << (shift - 1)));
            levels_[i] = std::uint8_t(std::lround(255 * linearToSrgb(Vec3(response(light))).x));
        }
    }

    std::uint8_t operator()(float light) const {
        return levels_[(std::clamp(std::bit_cast<std::int32_t>(light), darkest, brightest) -
                        darkest) >>
                       shift];
    }

    Bgra encode(const glm::vec4& light) const {
        return {(*this)(light.z), (*this)(light.y), (*this)(light.x), alphaLevel(light.w)};
    }

private:
    static constexpr std::int32_t darkest = std::bit_cast<std::int32_t>(1.F / 8192);
    static constexpr std::int32_t brightest = std::bit_cast<std::int32_t>(4.F);
    static constexpr unsigned shift = 13;
    std::array<std::uint8_t, ((brightest - darkest) >> shift) + 1> levels_{};
};

/// With no response of a film.
inline const LevelTable& plainLevels() {
    static const LevelTable table([](double light) { return std::min(light, 1.0); });
    return table;
}

} // namespace lucida
