// What the renderer is asked for, and what it hands back. Both are plain values.
#pragma once

#include "core/optics/camera_settings.h"
#include "core/scene/camera.h"
#include "core/scene/snippet_consent.h"
#include "render/gl/pixel_rect.h"

namespace lucida {

/// The passes that a picture at rest is refined to, in the window and by default in `lucida
/// render`.
inline constexpr int restingPasses = 8;

/// A face that the user has picked, which is tinted.
struct MarkedFace {
    NodeId node = Scene::rootId;
    std::size_t face = 0;

    bool operator==(const MarkedFace&) const = default;
};

/// Values of a volume that the user has selected, which slices tint.
struct LitValues {
    NodeId node = Scene::rootId;
    Region region{};

    bool operator==(const LitValues&) const = default;
};

/// The passes that a picture through an SLR is refined to.
inline constexpr int restingLensPasses = 64;

/// How an SLR is to take the picture. The request's camera is through the middle of its lens.
struct Photography {
    CameraSettings settings{};
    NodeId carrier = Scene::rootId; ///< The camera moves with this node while the shutter is open.
    std::uint32_t seed = 0;         ///< Of the noise.
    bool marksSharp = false;        ///< A Picture is to have a mask of what is in focus.

    bool operator==(const Photography&) const = default;
};

/// The larger picture that a request is for a part of. Lengths are in heights of the part.
struct WholePicture {
    Camera camera{};
    Vec2 size{1};
    Vec2 origin{0}; ///< Where the part's lower left corner is.

    bool operator==(const WholePicture&) const = default;
};

/// The rows of the screen that a picture is shown on. Interlacing goes by them, in a preview too.
struct ScreenRows {
    int count = 0;
    bool startOdd = false;

    bool operator==(const ScreenRows&) const = default;
};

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
    /// Only the alpha is wanted, of surfaces as if they were opaque: no lights, ground or backdrop.
    bool silhouette = false;
    /// Where the see-through lens is, from 0 to 1 from the lower left, if not where the scene has
    /// it.
    std::optional<Vec2> lensCentre{};
    SnippetConsent consent{};
    MarkedFace marked{};
    std::optional<Photography> slr{};
    LitValues lit{};
    std::optional<WholePicture> whole{};
    /// Only these pixels are wanted. They are exactly as they would be with all the others. Not for
    /// stereo or an SLR.
    std::optional<PixelRect> region{};
    ScreenRows rows{};
    /// A Picture is to have its linear light too.
    bool keepsLinear = false;
    /// What was made for an earlier view may serve again, which is quick, but lets the pixels
    /// depend on what was drawn before. Nothing of that kind passes between different occasions.
    std::uint64_t occasion = 0;
    /// For EyeWarp: translucent surfaces are lit, and kept apart instead of being blended in.
    bool keepsLayers = false;

    // What depends on the frame of the picture goes by these.
    const Camera& wholeCamera() const { return whole ? whole->camera : camera; }
    Int2 wholeSize() const { return whole ? Int2(glm::round(whole->size * double(size.y))) : size; }
    Int2 origin() const {
        return whole ? Int2(glm::round(whole->origin * double(size.y))) : Int2(0);
    }
    /// Where a place in the whole is in this picture, both from 0 to 1 from the lower left.
    Vec2 placeOf(const Vec2& inWhole) const {
        return whole ? (inWhole * Vec2(wholeSize()) - Vec2(origin())) / Vec2(size) : inWhole;
    }

    /// Whether the two would give the same pixels.
    bool drawsLike(const FrameRequest& other) const {
        return camera == other.camera && size == other.size && passes == other.passes &&
               transparent == other.transparent && coarseness == other.coarseness &&
               slice == other.slice && silhouette == other.silhouette &&
               lensCentre == other.lensCentre && consent == other.consent &&
               marked == other.marked && slr == other.slr && lit == other.lit &&
               whole == other.whole && region == other.region && rows == other.rows &&
               scene.drawsLike(other.scene, slice);
    }
};

/// Counts that techniques give of what went into a picture, by their names in `--stats`.
using Tallies = std::map<std::string, std::size_t>;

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
using Mask = ImageOf<std::uint8_t>;

} // namespace lucida
