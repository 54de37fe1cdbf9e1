// Geometry of any kind, and the passes that draw it. A kind supplies vertices and a GLSL
// describeFragment(). Cuts, opacity, lists, shadows and lighting are the same for all.
#pragma once

#include "render/frame/mover.h"
#include "render/surface/surface_look.h"

namespace lucida {

class FragmentLists;
class SurfacePass;

/// As shaders/surface/output.frag describes them.
enum class SurfaceOutput { Opaque, Translucent, Shadow, Winding };

/// The opacities that geometry gives its fragments, before its node's are applied.
struct Coverage {
    Range opacities{1, 1};
    bool holes = false; ///< Some fragments have none at all.
};

class Surface : public Mover {
public:
    /// For the winding, it draws only closed shells, with faces that look outwards as the front
    /// ones.
    virtual void draw(SurfacePass& pass) = 0;
    /// The pixels that it may cover.
    virtual PixelRect rectIn(const Projection& view) const { return view.rectOf(bounds); }
    /// The pixels in which it may have anything for that output.
    PixelRect areaIn(const Projection& view, SurfaceOutput output) const;

    bool mayCastShadows() const;

    SurfaceLook look;

    Range opacities{1, 1};
    int margin = 0; ///< By how many pixels its points and lines may overhang its bounds.
    bool castsShadows = true;
    bool hasSolids = false;
    bool drawsLast = false; ///< It culls by the depths of all the others.
    bool lit = true;        ///< For its caps.
};

class SurfacePass {
public:
    /// The target's depth test and blending are this one's while it lasts. `lists` are for
    /// translucent output.
    SurfacePass(Gpu& gpu, const FrameRequest& request, const Projection& view, SurfaceOutput output,
                const gl::Framebuffer& target, const FragmentLists* lists = nullptr);
    SurfacePass(const SurfacePass&) = delete;
    SurfacePass& operator=(const SurfacePass&) = delete;
    ~SurfacePass();

    void draw(Surface& surface, const PixelRect& within);
    /// All of that but the call of Surface::draw.
    void begin(const Surface& surface, const PixelRect& area);

    /// For Surface::draw. Completes a recipe whose fragment components describe a fragment, and
    /// makes it the one in use. Null if such fragments have no part in this pass.
    gl::Program* use(ShaderRecipe geometry, const Coverage& coverage = {});
    /// What can show lies on the positive side of each of these, in the scene.
    std::array<Vec4, 5> planes() const { return view.planesAround(area_); }
    const PixelRect& area() const { return area_; }
    /// How far, in scene units, a simpler form of the surface may stray from it.
    double tolerance() const;

    /// Surfaces tell of what they have drawn, and best do so every few thousand triangles.
    void countTriangles(std::size_t count);
    std::size_t triangles() const { return triangles_; }
    static constexpr std::size_t trianglesPerBatch = 6000;

    static std::vector<ShaderRecipe> recipesFor(const ShaderRecipe& geometry);

    Gpu& gpu;
    const FrameRequest& request;
    const Projection& view;
    const SurfaceOutput output;
    bool tagged = false; ///< The target has a second attachment, for the tags of movers.

private:
    const gl::Framebuffer& target_;
    const FragmentLists* lists_;
    const Surface* surface_ = nullptr;
    PixelRect area_;
    std::size_t triangles_ = 0;
    std::size_t flushed_ = 0;
};

} // namespace lucida
