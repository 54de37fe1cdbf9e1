// What a node's settings do to its surfaces, whatever their kind of geometry.
#pragma once

#include "render/frame/gpu.h"
#include "render/frame/projection.h"
#include "render/frame/request.h"

namespace lucida {

struct SurfaceLook {
    SurfaceLook() = default;
    /// `constant` is the node's own opacity. A snippet that the user has not agreed to, or that
    /// does not compile, is left out with a notice. Throws an Error if there are too many cuts.
    SurfaceLook(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, double constant,
                std::vector<std::string>& notices);

    /// Whether opacity differs from fragment to fragment.
    bool varies() const { return ghost > 0 || nearFade > 0 || lens || !snippet.empty(); }
    /// What becomes of opacities in the range that the geometry gives.
    Range applied(Range own) const;
    /// Where in a picture it can make an opaque fragment translucent.
    PixelRect thinnedArea(const Int2& size) const;
    /// Sets the uniforms of shaders/surface/opacity.glsl and cuts.glsl.
    void bind(gl::Program& program, const Projection& view) const;

    double opacity = 1;
    double ghost = 0;
    double nearFade = 0;
    /// Its centre as fractions of the picture, and its clear and full radii in heights of that.
    std::optional<Vec4> lens;
    std::string snippet;
    double time = 0;
    Vec4 frame{0, 0, 1, 1}; ///< Where a tile lies in its picture, and the size of that.
    Mat4 worldToLocal{1};   ///< To where the node's own box runs from 0 to 1.
    /// Only those that pass through the node.
    std::vector<Cut> cuts;
};

} // namespace lucida
