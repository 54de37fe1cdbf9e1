// What a surface is made of, in the metallic-roughness model of glTF.
#pragma once

#include "core/base/math.h"

#include <array>
#include <memory>
#include <string>
#include <vector>

namespace lucida {

struct TextureImage {
    static constexpr int maxSide = 16384;

    Int2 size{0};
    std::vector<glm::u8vec4> texels{}; ///< In rows from the bottom.
};

struct TextureMap {
    enum class Wrap { Repeat, Clamp, Mirror };

    std::shared_ptr<const TextureImage> image{}; ///< Null if there is no such map.
    Mat3 transform{1};                           ///< Of (u, v, 1).
    std::array<Wrap, 2> wrap{Wrap::Repeat, Wrap::Repeat};
    Vec4 channel{1, 0, 0, 0}; ///< Picks the number out of a texel, in a map of one.
};

struct Material {
    /// Each multiplies the factor of the same name. Those of colours are in sRGB.
    enum Map { Color, Emission, Opacity, Metallic, Roughness, Occlusion, Normal, MapCount };

    /// False for the stand-in on geometry that its file gives no material.
    bool stated = false;
    Vec3 color{1};    ///< Linear.
    Vec3 emission{0}; ///< Linear, where 1 is the picture's white.
    double opacity = 1;
    double metallic = 0;
    double roughness = 0.5;
    double normalScale = 1;
    /// If above zero, a fragment is opaque from this opacity up, and otherwise absent.
    double cutoff = 0;
    bool usesVertexOpacity = true;
    bool lit = true;
    std::array<TextureMap, MapCount> maps{};
};

} // namespace lucida
