// The settings of a CAD node that its shaders take. Nodes that agree in them are drawn together.
#pragma once

#include "core/cad/cad_properties.h"
#include "render/surface/surface.h"
#include "render/volume/classification.h"

namespace lucida {

/// What a draw of a body's lines is for.
enum class LineKind {
    Ink,     ///< Edges.
    Section, ///< The same for the outline of a cut.
    Filler,  ///< Behind the faces and in their colour, where it shows only through cracks.
    Net,
    NetPoints,
};

/// A field of another kind of node, with a shader component that defines valueOnFace().
class FaceColoring {
public:
    virtual ~FaceColoring() = default;
    virtual void addTo(ShaderRecipe& recipe) const = 0;
    virtual void bind(gl::Program& program) const = 0;
};

struct CadLook {
    CadLook(Gpu& gpu, const FrameRequest& request, const Node& node);

    /// Has the faces coloured by their curvature, or by `coloring`.
    void colorBy(Gpu& gpu, const TransferFunction& function);

    bool hasFaces() const { return style != CadStyle::Wireframe; }
    bool showsColors() const { return style == CadStyle::Shaded && !table; }
    /// Of that kind of line, in pixels.
    double halfWidth(LineKind kind) const;

    /// These make a shader the one in use, or return null if it has no part in the pass.
    /// `outline` draws the faces swollen and in ink, to one side or the other, if it is not 0.
    gl::Program* useForFaces(SurfacePass& pass, Range opacities, bool trimmed,
                             double outline = 0) const;
    gl::Program* useForLines(SurfacePass& pass, Range opacities, LineKind kind) const;

    static std::vector<ShaderRecipe> allRecipes();
    bool operator==(const CadLook&) const = default;

    CadStyle style;
    bool preview;
    bool edges;
    bool controlNets;
    bool lit;
    bool ownColors;
    bool ownOpacity;
    double pixelError;
    double edgeWidth;
    double isolines;
    double inkGain; ///< On the opacity of edges, which fade less than their faces.
    Vec3 edgeColor;
    Vec2 finish;
    Vec2 stripes;                       ///< Their number and their angle.
    std::optional<std::size_t> netFace; ///< While a face is marked, only that has its net drawn.
    std::size_t field = 0;
    std::shared_ptr<const GpuTransferTable> table;
    Range fieldOpacities{1, 1};
    std::shared_ptr<const FaceColoring> coloring;

private:
    /// For anything that shaders/cad/face.glsl colours.
    gl::Program* use(SurfacePass& pass, ShaderRecipe recipe, Range opacities, double outline) const;
};

} // namespace lucida
