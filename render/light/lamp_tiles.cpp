#include "render/light/lamp_tiles.h"

#include "render/light/shadow_maps.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <bit>

namespace lucida {
namespace {

/// The part of `surfaces` that the lamp can light, or more.
Box reachOf(const Light& lamp, const Box& surfaces) {
    if (lamp.type == LightType::Directional)
        return surfaces;
    const double range =
        std::min(lamp.range, glm::distance(lamp.position, surfaces.centre()) + surfaces.diagonal());
    Box reach{lamp.position - range, lamp.position + range};
    if (lamp.type == LightType::Spot) {
        const double radius = range * std::sin(std::acos(lamp.coneCosines.low));
        reach = Box{{-radius, -radius, 0}, {radius, radius, range}}.transformed(
            affine(axesAround(lamp.direction), lamp.position));
    }
    reach = {glm::max(reach.low, surfaces.low), glm::min(reach.high, surfaces.high)};
    return glm::all(glm::lessThanEqual(reach.low, reach.high)) ? reach : Box();
}

} // namespace

LampTiles::LampTiles(const Gpu& gpu, const std::vector<Light>& lamps, int firstLayer,
                     const Projection& view, const Box& surfaces)
    : words_(int(lamps.size() + 31) / 32) {
    constexpr int mostWords = 1 << 18;
    for (tiles_ = (view.size - 1) / side_ + 1; tiles_.x * tiles_.y * words_ > mostWords;
         tiles_ = (view.size - 1) / side_ + 1)
        side_ *= 2;
    std::vector<std::uint32_t> masks(std::size_t(tiles_.x) * tiles_.y * words_);
    std::vector<glm::vec4> texels;
    for (std::size_t i = 0; i < lamps.size(); ++i) {
        const Light& lamp = lamps[i];
        const Range cone = lamp.coneCosines;
        const bool placed = lamp.type != LightType::Directional;
        texels.insert(texels.end(), {Vec4(transformPoint(view.worldToView, lamp.position),
                                          1 / (lamp.range * lamp.range)),
                                     Vec4(Mat3(view.worldToView) * lamp.direction, placed ? 1 : 0),
                                     Vec4(lamp.strength, lamp.size),
                                     Vec4(1 / cone.width(), -cone.low / cone.width(), firstLayer,
                                          lamp.type == LightType::Point ? 1 : 0)});
        const std::uint32_t bit = 1U << (i % 32);
        shadowed_ |= lamp.shadows ? bit : 0;
        firstLayer += lamp.shadows ? ShadowMaps::layersFor(lamp) : 0;

        const PixelRect rect = gpu.options().cullsLamps ? view.rectOf(reachOf(lamp, surfaces))
                                                        : PixelRect{Int2(0), view.size};
        for (int y = rect.low.y / side_; y * side_ < rect.high.y; ++y)
            for (int x = rect.low.x / side_; x * side_ < rect.high.x; ++x)
                masks[(std::size_t(y) * tiles_.x + x) * words_ + i / 32] |= bit;
    }
    lamps_ = {"lamps", GL_RGBA32F, std::as_bytes(std::span(texels))};
    masks_ = {"lamp masks", GL_R32UI, std::as_bytes(std::span(masks))};
}

void LampTiles::bind(gl::Program& program) const {
    program.set("lamps", lamps_);
    program.set("lampMasks", masks_);
    program.set("lampTiling", Vec2(1.0 / side_, tiles_.x));
    program.set("lampWords", words_);
    program.set("shadowedLamps", std::bit_cast<int>(shadowed_));
}

} // namespace lucida
