// Shows how one way of drawing a volume differs from the exact one, and measures that.
#pragma once

#include "render/frame/gpu.h"
#include "render/frame/technique.h"

namespace lucida {

/// In 8-bit sRGB over black, among the pixels in which either picture shows anything.
struct PictureError {
    /// Returns the pixel's error, which is that of its worst channel, or -1 if it does not count.
    int add(const glm::vec4& tried, const glm::vec4& exact);
    std::string text() const;

    std::size_t pixels = 0;
    std::size_t differing = 0;
    std::size_t sum = 0;
    int greatest = 0;
};

/// The figures of the first pass become a notice and tallies of the drawing.
std::unique_ptr<Medium> makeErrorView(Gpu& gpu, std::unique_ptr<Medium> tried,
                                      std::unique_ptr<Medium> exact, Drawing& drawing);

ShaderRecipe errorRecipe();

} // namespace lucida
