// One pass of a 3D picture. Opaque surfaces go to the surface buffer and translucent ones to the
// lists. Then each ray is composed from the front: those fragments and the media between them, the
// opaque surface, and the backdrop. A scene pays only for the stages that it has anything for.
#pragma once

#include "render/frame/fragment_lists.h"
#include "render/frame/media.h"
#include "render/frame/technique.h"
#include "render/light/lighting.h"

namespace lucida {

class Composite {
public:
    explicit Composite(Gpu& gpu) : gpu_(gpu), lists_(gpu), lighting_(gpu) {}

    /// Both must last until `release`. May add the ground, and notices, to the drawing.
    void begin(const FrameRequest& request, Drawing& drawing, bool keepsShadows);
    void release();
    /// Whether further passes would change nothing.
    bool isBlank() const;

    /// Outside this, the picture is clear.
    const PixelRect& covered() const { return covered_; }

    /// Draws the opaque surfaces.
    void beginPass(int index, const Vec2& pixelOffset);
    /// Gathers the translucent fragments of a region. Returns false if it has to be split.
    bool beginRegion(const PixelRect& region);
    /// Writes linear, premultiplied colour to part of that region.
    void draw(const PixelRect& band, const gl::Target& target);

    /// Once all of it has been drawn.
    void endRegion();

    // What a lens reads of the latest pass.
    const Projection& view() const { return view_; }
    bool hasBackdrop() const { return lighting_.hasBackdrop(); }
    /// The depths and the tags count only there.
    const PixelRect& opaqueArea() const { return opaqueArea_; }
    const gl::Texture& opaqueDepths() const { return depths_; }
    const gl::Texture& tags() const { return tags_.texture(); }
    /// Of all that is seen through: its mean nearness times its opacity in red, and that in alpha.
    /// Null if there is none.
    const gl::Texture* veil() const { return veiled_ ? &veil_.texture() : nullptr; }

    /// Of each region, if the request keeps them.
    const std::vector<LitLayers>& layers() const { return layers_; }

    /// That were drawn for the camera in the latest pass.
    std::size_t triangles() const { return triangles_; }
    /// The same of translucent fragments.
    std::size_t fragments() const { return fragments_; }

    static std::vector<ShaderRecipe> recipes();

private:
    bool usesLists() const { return !translucentArea_.empty() || media_.layerCount() > 0; }
    void reserveSurfaceBuffer();
    void drawSurfaces(SurfaceOutput output, const PixelRect& area);
    void shadeLists(const PixelRect& band, const gl::Target& target);
    void shadeOpaque(const PixelRect& band, const gl::Target& target);
    gl::Program& useShading(const ShaderRecipe& recipe);

    Gpu& gpu_;
    const FrameRequest* request_ = nullptr;
    Drawing* drawing_ = nullptr;
    Box bounds_;
    Projection view_;
    Pass pass_;
    PixelRect covered_;
    PixelRect opaqueArea_;
    PixelRect translucentArea_;
    MediaPlan media_;
    FragmentLists lists_;
    Lighting lighting_;
    gl::Target records_;
    gl::Texture depths_;
    gl::Framebuffer opaqueFramebuffer_;
    gl::Framebuffer depthFramebuffer_;
    gl::Texture listMarks_;
    gl::Target windings_;
    gl::Target tags_;
    gl::Target veil_;
    bool veiled_ = false;
    std::vector<LitLayers> layers_;
    std::size_t triangles_ = 0;
    std::size_t fragments_ = 0;
};

} // namespace lucida
