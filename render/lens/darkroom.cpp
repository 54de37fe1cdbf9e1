#include "render/lens/darkroom.h"

#include "core/optics/film.h"
#include "render/frame/level_table.h"
#include "render/lens/filters.h"

#include <cmath>
#include <numbers>
#include <random>

namespace lucida {
namespace {

constexpr unsigned grainBits = 12;
constexpr float opaqueFrom = 0.99999F;

/// Normal deviates for three colours, with a mean of exactly 0 and a variance of exactly 1.
const std::vector<Lanes>& grains() {
    static const std::vector<Lanes> all = [] {
        std::mt19937 bits(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): pictures are repeatable.
        const auto uniform = [&] { return (double(bits()) + 0.5) / 4294967296.0; };
        std::vector<Lanes> values;
        Lanes squares{0, 0, 0, 1};
        while (values.size() < 1U << grainBits) {
            Lanes grain{};
            for (int i = 0; i < 3; ++i) {
                const double radius = std::sqrt(-2 * std::log(uniform()));
                grain[i] = float(radius * std::cos(2 * std::numbers::pi * uniform()));
            }
            values.insert(values.end(), {grain, -grain});
            squares += 2 * grain * grain;
        }
        for (Lanes& grain : values)
            for (int i = 0; i < 3; ++i)
                grain[i] *= std::sqrt(float(values.size()) / squares[i]);
        return values;
    }();
    return all;
}

/// The finalizer of MurmurHash3 (A. Appleby), without its last step, since only the top bits are
/// used.
std::uint32_t scrambled(std::uint32_t bits) {
    bits = (bits ^ bits >> 16U) * 0x85ebca6bU;
    return (bits ^ bits >> 13U) * 0xc2b2ae35U;
}

/// By the square of the distance from the middle, from 0 to that of a corner.
std::array<float, 1024> gainsOutwards(const Development& development, const Int2& size) {
    const CameraSettings& settings = development.photography.settings;
    const double corner = pixelOnSensor(settings, size) * glm::length(Vec2(size)) / 2;
    const ThinLens lens = settings.lensAt(development.exposure.fNumber);
    std::array<float, 1024> gains{};
    for (std::size_t i = 0; i < gains.size(); ++i)
        gains[i] = float(development.gain *
                         (settings.vignetting
                              ? vignettingAt(corner * std::sqrt((double(i) + 0.5) / gains.size()),
                                             lens, settings.sensor)
                              : 1));
    return gains;
}

/// `convert` takes the light of a pixel and its alpha.
template <class Pixel, class Convert>
ImageOf<Pixel> expose(const LightPlane& light, const Development& development, Convert convert) {
    const CameraSettings& settings = development.photography.settings;
    const Int2 size = light.size();
    const auto gains = gainsOutwards(development, size);
    const glm::vec2 middle = glm::vec2(size - 1) / 2.F;
    const float gainsPerSquare = float(gains.size() - 1) / glm::dot(middle + 0.5F, middle + 0.5F);
    const SensorNoise noise(settings.sensor, development.exposure.iso);
    const auto leastVariance = float(noise.varianceAt(0));
    const auto variancePerLight = float(noise.varianceAt(1) - noise.varianceAt(0));
    const Mat3 balance = whiteBalance(settings.whiteBalance);
    const std::array columns{toLanes({balance[0], 0}), toLanes({balance[1], 0}),
                             toLanes({balance[2], 0})};
    const Lanes* grain = grains().data();
    const std::uint32_t seed = scrambled(development.photography.seed + 1);

    ImageOf<Pixel> image{size, std::vector<Pixel>(std::size_t(size.x) * size.y)};
    forEachStrip(size.y, [=, &light, &image, &gains, noisy = settings.noise,
                          shades = settings.vignetting,
                          balances =
                              settings.whiteBalance != CameraSettings().whiteBalance](Span rows) {
        for (int y = rows.low; y < rows.high; ++y) {
            const Lanes* from = light[y];
            const float upwards = (float(y) - middle.y) * (float(y) - middle.y);
            Pixel* into = &image.pixels[std::size_t(size.y - 1 - y) * size.x];
            for (int x = 0; x < size.x; ++x) {
                const float across = float(x) - middle.x;
                const float alpha = from[x][3];
                Lanes color =
                    from[x] * gains[shades ? int((across * across + upwards) * gainsPerSquare) : 0];
                if (alpha < opaqueFrom)
                    color /= std::max(alpha, 1e-6F);
                if (noisy)
                    color +=
                        rootOf(greatestOf(color, Lanes{}) * variancePerLight + leastVariance) *
                        grain[scrambled(seed + std::uint32_t(y * size.x + x)) >> (32 - grainBits)];
                if (balances)
                    color = columns[0] * color[0] + columns[1] * color[1] + columns[2] * color[2];
                into[x] = convert(color, alpha < opaqueFrom ? alpha : 1);
            }
        }
    });
    return image;
}

} // namespace

const LightPlane& Darkroom::withFlaws(const LightPlane& light, const Development& development) {
    const CameraSettings& settings = development.photography.settings;
    const ThinLens lens = settings.lensAt(development.exposure.fNumber);
    const double pixel = pixelOnSensor(settings, light.size());
    const double spread = settings.diffraction ? diffractionSpread(lens) / pixel : 0;
    const bool softens = spread > 0.05;
    if (settings.distortion)
        distort(light,
                Distortion(lens, settings.sensor, pixel * glm::length(Vec2(light.size())) / 2),
                pixel, flawed_);
    else if (softens)
        flawed_ = light;
    if (softens)
        soften(flawed_, spread, scratch_);
    return settings.distortion || softens ? flawed_ : light;
}

Image Darkroom::print(const LightPlane& light, const Development& development) {
    static const LevelTable table(filmResponse);
    return expose<Bgra>(
        withFlaws(light, development), development, [&level = table](Lanes color, float alpha) {
            return Bgra{level(color[2]), level(color[1]), level(color[0]), alphaLevel(alpha)};
        });
}

LinearImage Darkroom::linear(const LightPlane& light, const Development& development) {
    return expose<glm::vec4>(
        withFlaws(light, development), development,
        [](Lanes color, float alpha) { return glm::vec4(color[0], color[1], color[2], alpha); });
}

} // namespace lucida
