// Two eyes in one picture: where each stands, and how their pictures are joined.
#pragma once

#include "render/frame/request.h"

namespace lucida {

enum class Eye { Left, Right };

struct Stereo {
    /// In the order of the choices of `stereo.mode`.
    enum class Mode { Anaglyph = 1, SideBySide, Squeezed, Interlaced };

    /// Nothing if the picture is for one eye, as slices and silhouettes always are.
    static std::optional<Stereo> of(const FrameRequest& request);

    bool isInHalves() const { return mode == Mode::SideBySide || mode == Mode::Squeezed; }

    /// The eyes look the same way, and their views are sheared to meet in the plane of the target.
    /// So nothing is higher for one than for the other. A parallel view is turned instead.
    FrameRequest requestFor(const FrameRequest& both, Eye eye) const;

    Image joined(const Image& left, const Image& right) const;
    LinearImage joined(const LinearImage& left, const LinearImage& right) const;

    Mode mode = Mode::Anaglyph;
    double separation = 0; ///< In distances to the target.
    bool swapped = false;
    bool warps = false;
    Int2 size{1}; ///< Of the joined picture.
};

} // namespace lucida
