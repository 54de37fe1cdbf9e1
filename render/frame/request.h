// What the renderer is asked for, and what it hands back. Both are plain values.
#pragma once

#include "core/scene/camera.h"
#include "core/scene/scene.h"

namespace lucida {

/// The passes that a picture at rest is refined to, in the window and by default in `lucida
/// render`.
inline constexpr int restingPasses = 8;

struct FrameRequest {
    static constexpr int maxSide = 16384;
    static constexpr int maxPixels = 1 << 26;

    Scene scene{};
    Camera camera{};
    Int2 size{1};
    int passes = restingPasses;
    /// Leaves the background out, and gives straight alpha.
    bool transparent = false;
    /// Above 1 for a preview: techniques may sample this much more coarsely.
    double coarseness = 1;
    /// Shows only the plane through the target of the camera, which must be parallel.
    bool slice = false;

    /// Whether the two would give the same pixels.
    bool drawsLike(const FrameRequest& other) const {
        return camera == other.camera && size == other.size && passes == other.passes &&
               transparent == other.transparent && coarseness == other.coarseness &&
               slice == other.slice && scene.drawsLike(other.scene, slice);
    }
};

/// Rows run from the top.
template <class Pixel>
struct ImageOf {
    Int2 size{0};
    std::vector<Pixel> pixels{};

    const Pixel& at(int x, int y) const { return pixels[std::size_t(y) * size.x + x]; }
};

/// sRGB and alpha, in the byte order that a little-endian QImage::Format_ARGB32 has.
struct Bgra {
    std::uint8_t blue;
    std::uint8_t green;
    std::uint8_t red;
    std::uint8_t alpha;
    bool operator==(const Bgra&) const = default;
};

using Image = ImageOf<Bgra>;
/// Linear RGB and alpha.
using LinearImage = ImageOf<glm::vec4>;

} // namespace lucida
