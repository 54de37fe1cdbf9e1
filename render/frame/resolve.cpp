#include "render/frame/resolve.h"

#include "render/frame/level_table.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

/// Reads a few rows at a time, which then stay in the cache, and converts each pixel.
template <class Pixel, class Convert>
ImageOf<Pixel> convertRows(const PassSum& passes, Convert convert) {
    const glm::vec4 background = passes.background;
    const float weight = 1.F / float(passes.passes);
    const auto finish = [=](const glm::vec4& sum) __attribute__((always_inline)) {
        glm::vec4 light = sum * weight;
        if (light.w != 1) {
            light += (1 - light.w) * background;
            light = {glm::vec3(light) * (1 / std::max(light.w, 1e-12F)), light.w};
        }
        return convert(light);
    };
    const Pixel blank = finish(glm::vec4(0));
    ImageOf<Pixel> image{passes.size};
    image.pixels.reserve(std::size_t(passes.size.x) * passes.size.y);
    const std::vector<Pixel> blankRow(passes.size.x, blank);
    for (int y = 0; y < passes.size.y; ++y)
        image.pixels.insert(image.pixels.end(), blankRow.begin(), blankRow.end());
    constexpr int rowsAtOnce = 16;
    const PixelRect& area = passes.covered;
    const int width = area.size().x;
    std::vector<glm::vec4> rows(std::size_t(width) * rowsAtOnce);
    passes.sum.bind(passes.size);
    for (int y = area.low.y; y < area.high.y && width > 0; ++y) {
        const int held = (y - area.low.y) % rowsAtOnce;
        if (held == 0)
            glReadPixels(area.low.x, y, width, std::min(rowsAtOnce, area.high.y - y), GL_RGBA,
                         GL_FLOAT, rows.data());
        Pixel* into =
            &image.pixels[std::size_t(passes.size.y - 1 - y) * passes.size.x + area.low.x];
        for (const glm::vec4& sum : std::span(rows).subspan(std::size_t(held) * width, width))
            if (Pixel& pixel = *into++; sum.w != 0)
                pixel = finish(sum);
    }
    return image;
}

} // namespace

ShaderRecipe resolveRecipe() {
    return {.fragment = {"frame/resolve.frag"}};
}

Image resolveToSrgb(Gpu& gpu, const PassSum& passes, gl::Target& scratch) {
    if (gpu.isSoftware())
        return convertRows<Bgra>(passes, [&levels = plainLevels()](const glm::vec4& light) {
            return levels.encode(light);
        });
    scratch.reserve("display", GL_RGBA8, passes.size);
    scratch.bind(passes.size);
    glDisable(GL_BLEND);
    gl::Program& program = gpu.use(resolveRecipe());
    program.set("sum", passes.sum.texture());
    program.set("covered", Vec4(passes.covered.low, passes.covered.high));
    program.set("passWeight", 1.0 / passes.passes);
    program.set("topRow", passes.size.y - 1);
    program.set("background", passes.background);
    gl::drawEveryPixel();
    Image image{passes.size, std::vector<Bgra>(std::size_t(passes.size.x) * passes.size.y)};
    glReadPixels(0, 0, image.size.x, image.size.y, GL_RGBA, GL_UNSIGNED_BYTE, image.pixels.data());
    return image;
}

LinearImage resolveToLinear(const PassSum& passes) {
    return convertRows<glm::vec4>(passes, std::identity());
}

} // namespace lucida
