// How alike two finished pictures are.
#pragma once

#include "render/frame/request.h"

namespace lucida::test {

/// In levels of sRGB, over the pixels' worst channels.
struct Levels {
    Levels(const Image& a, const Image& b);
    double mean = 0;
    int greatest = 0;
};

/// The mean structural similarity of their lumas (Wang et al., 2004), in its usual Gaussian window
/// of 11 pixels. With a `background`, only of windows that show something else in either.
double similarity(const Image& a, const Image& b, const std::optional<Bgra>& background = {});

/// Counted from the top left.
Image partOf(const Image& image, const Int2& corner, const Int2& size);

} // namespace lucida::test
