#include "render/stereo/eye_warp.h"

#include "render/frame/cropping.h"
#include "render/frame/level_table.h"
#include "render/stereo/row_warp.h"

#include <glm/packing.hpp>

namespace lucida {
namespace {

template <class Pixel, class Convert>
ImageOf<Pixel> resolved(const LightPlane& sum, int passes, Convert convert) {
    const Int2 size = sum.size();
    ImageOf<Pixel> image{size, std::vector<Pixel>(std::size_t(size.x) * size.y)};
    forEachStrip(size.y, [&](Span rows) {
        for (int y = rows.low; y < rows.high; ++y)
            std::transform(sum[y], sum[y] + size.x,
                           &image.pixels[std::size_t(size.y - 1 - y) * size.x], [&](Lanes light) {
                               const Lanes color = light / std::max(light[3], leastCoverage);
                               return convert(glm::vec4(color[0], color[1], color[2],
                                                        light[3] / float(passes)));
                           });
    });
    return image;
}

Lanes lightOf(const LitLayers::Layer& layer) {
    const glm::vec2 low = glm::unpackHalf2x16(layer.light[0]);
    const glm::vec2 high = glm::unpackHalf2x16(layer.light[1]);
    return Lanes{low.x, low.y, high.x, high.y};
}

template <class ShiftAt>
void gatherRow(const std::vector<LitLayers>& all, int y, int width, ShiftAt shiftAt,
               SpeckLists& lists) {
    lists.specks.clear();
    lists.starts.clear();
    for (int x = 0; x < width && !all.empty(); ++x) {
        lists.starts.push_back(lists.specks.size());
        for (const LitLayers& part : all)
            if (part.region.contains({x, y}))
                for (std::uint32_t i = part.firstAt(x, y); i != 0; i = part.layers[i].next)
                    lists.specks.push_back(
                        {lightOf(part.layers[i]), shiftAt(1 / part.layers[i].depth)});
    }
    lists.starts.push_back(lists.specks.size());
}

} // namespace

FrameRequest EyeWarp::begin(const FrameRequest& both, const Stereo& stereo) {
    const FrameRequest left = stereo.requestFor(both, Eye::Left);
    const Camera& camera = left.camera;
    const double shift =
        stereo.separation * camera.distance() * left.size.y / camera.heightAtTarget();
    shiftAtHorizon_ = float(shift);
    shiftPerNearness_ = float(shift * camera.distance());
    // That serves for all from half the target's distance to the horizon.
    margin_ = 2 * int(std::min(std::ceil(shift / 2), left.size.x / 8.0));
    margin_ = std::min(margin_, (FrameRequest::maxSide - left.size.x) / 4 * 2);
    taken_ = 0;
    for (LightPlane& sum : sums_)
        sum.resize(left.size);
    FrameRequest wide = cropped(left, {{-margin_, 0}, left.size + Int2(margin_, 0)});
    wide.keepsLayers = true;
    return wide;
}

void EyeWarp::take(const PassDrawing& passes, const gl::Target& target) {
    plate_.read(passes, target);
    // What a pass has seen lies off the centre of its pixel.
    const Projection& view = passes.composite().view();
    const auto offset = float(view.pixelToPlace.z / view.pixelToPlace.x + view.axis().x);
    const auto shiftAt = [&](float nearness) {
        return offset + shiftAtHorizon_ - shiftPerNearness_ * nearness;
    };
    const Int2 size = plate_.light.size();
    const int width = sums_[0].size().x;
    forEachStrip(size.y, [&](Span rows) {
        RowWarp warp(passes.request().passes == 1);
        std::vector<Speck> opaque(size.x);
        SpeckLists layers;
        for (int y = rows.low; y < rows.high; ++y) {
            for (int x = 0; x < size.x; ++x)
                opaque[x] = {plate_.light[y][x], shiftAt(plate_.nearness[y][x])};
            gatherRow(passes.composite().layers(), y, size.x, shiftAt, layers);
            for (LightPlane& sum : sums_)
                std::fill_n(sum[y], taken_ == 0 ? width : 0, Lanes{});
            for (int x = 0; x < width; ++x)
                sums_[0][y][x] += blendedOver(layers.at(x + margin_), opaque[x + margin_].light);
            warp.addTo({sums_[1][y], std::size_t(width)}, margin_, opaque, layers);
        }
    });
    ++taken_;
}

Image EyeWarp::print(Eye eye) const {
    return resolved<Bgra>(
        sums_[std::size_t(eye)], taken_,
        [&levels = plainLevels()](const glm::vec4& light) { return levels.encode(light); });
}

LinearImage EyeWarp::linear(Eye eye) const {
    return resolved<glm::vec4>(sums_[std::size_t(eye)], taken_, std::identity());
}

} // namespace lucida
