#include "render/cad/cad_look.h"

#include "core/base/color.h"
#include "core/cad/tessellation.h"
#include "core/scene/opacity_properties.h"

#include <algorithm>

namespace lucida {
namespace {

namespace property = cad_property;

constexpr Vec3 paper(0.87);
constexpr Vec3 netColor(1, 0.33, 0.05);

ShaderRecipe faceRecipe(std::vector<std::string> defines = {}) {
    return {
        .vertex = "cad/face.vert", .fragment = {"cad/face.glsl"}, .defines = std::move(defines)};
}

ShaderRecipe fillerRecipe(std::vector<std::string> defines = {}) {
    return {
        .vertex = "cad/filler.vert", .fragment = {"cad/face.glsl"}, .defines = std::move(defines)};
}

ShaderRecipe inkRecipe(bool onCut = false) {
    ShaderRecipe recipe{.vertex = "cad/ink.vert", .fragment = {"cad/ink.glsl"}};
    recipe.define("CAP", onCut); // Half of its width is on the side that is cut away.
    return recipe;
}

void bindView(gl::Program& program, const Projection& view) {
    program.set("viewToClip", view.viewToClip);
    program.set("pixelSize",
                view.isPerspective() ? Vec2(0, view.pixelAt(1)) : Vec2(view.pixelAt(1), 0));
}

} // namespace

CadLook::CadLook(Gpu& gpu, const FrameRequest& request, const Node& node)
    : style(cadStyle(node)), preview(request.coarseness > 1),
      edges(node.get(property::edges) || style == CadStyle::HiddenLine || !hasFaces()),
      controlNets(node.get(property::controlNets) && !request.silhouette &&
                  (request.marked.node == Scene::rootId || request.marked.node == node.id)),
      lit(style == CadStyle::Density ||
          (style == CadStyle::Shaded && node.get(property::lighting))),
      ownColors(node.get(property::ownColors)),
      ownOpacity(style == CadStyle::Shaded && !request.silhouette &&
                 node.get(opacity_property::texture)),
      pixelError(node.get(property::pixelError) * (preview ? 1.5 : 1)),
      edgeWidth(node.get(property::edgeWidth)), isolines(std::round(node.get(property::isolines))),
      inkGain(hasFaces() && !request.silhouette
                  ? 1 / std::sqrt(std::max(node.get(property::opacity), 1e-6))
                  : 1),
      edgeColor(node.get(property::edgeColor)),
      finish(node.get(property::metallic), node.get(property::roughness)),
      stripes(node.get(property::stripes), node.get(property::stripeAngle)) {
    if (controlNets && request.marked.node == node.id)
        netFace = request.marked.face;
    if (request.silhouette && hasFaces()) {
        style = CadStyle::Shaded;
        edges = false;
    }
    if (node.kind != &cadKind() || style != CadStyle::Shaded || !node.shownField() ||
        request.silhouette)
        return;
    field = node.fieldIndex();
    colorBy(gpu, node.get(property::transfer));
}

void CadLook::colorBy(Gpu& gpu, const TransferFunction& function) {
    table = GpuTransferTable::overOwnRange(gpu, function);
    fieldOpacities = function.opacityExtremes();
}

double CadLook::halfWidth(LineKind kind) const {
    if (kind == LineKind::Filler)
        return (1 + edgeErrorShare) * pixelError;
    // A preview is magnified, lines and all.
    return (kind < LineKind::Filler ? edgeWidth / 2
            : kind == LineKind::Net ? 0.5
                                    : 2.2) *
           (preview ? 0.7 : 1);
}

gl::Program* CadLook::useForFaces(SurfacePass& pass, Range opacities, bool trimmed,
                                  double outline) const {
    ShaderRecipe recipe = faceRecipe();
    recipe.define("TRIMMED", trimmed);
    recipe.define("OUTLINE", outline != 0);
    return use(pass, std::move(recipe), opacities, outline);
}

gl::Program* CadLook::use(SurfacePass& pass, ShaderRecipe recipe, Range opacities,
                          double outline) const {
    if (outline == 0 && (pass.output != SurfaceOutput::Shadow || fieldOpacities.low < 1)) {
        if (coloring)
            coloring->addTo(recipe);
        recipe.define("CURVATURE", table && !coloring);
        recipe.define("ZEBRA", style == CadStyle::Zebra);
        recipe.define("DENSITY", style == CadStyle::Density);
        recipe.define("ISOLINES", isolines > 0);
        recipe.define("WIRES", !hasFaces());
    }
    gl::Program* program = pass.use(std::move(recipe), {opacities, !hasFaces()});
    if (!program)
        return nullptr;
    bindView(*program, pass.view);
    program->set("fileShares", Vec2(ownColors, ownOpacity));
    program->set("paint", outline != 0 ? Vec4(srgbToLinear(edgeColor), 1)
                                       : Vec4(paper, showsColors() || !hasFaces() ? 0 : 1));
    program->set("finish", finish);
    program->set("response", lit && outline == 0 ? 0 : 1);
    program->set("swelling", outline * 2 * halfWidth(LineKind::Ink));
    program->set("isolines", isolines);
    program->set("outlineWidth", edgeWidth);
    program->set("stripes", Vec3(std::cos(glm::radians(stripes.y)),
                                 std::sin(glm::radians(stripes.y)), stripes.x));
    program->set("showsMean", double(field));
    if (table)
        table->bind(*program);
    if (coloring)
        coloring->bind(*program);
    return program;
}

gl::Program* CadLook::useForLines(SurfacePass& pass, Range opacities, LineKind kind) const {
    const bool fills = kind == LineKind::Filler;
    gl::Program* program = fills ? use(pass, fillerRecipe(), opacities, 0)
                                 : pass.use(inkRecipe(kind == LineKind::Section), {opacities});
    if (!program)
        return nullptr;
    if (!fills) {
        const bool isEdge = kind < LineKind::Filler;
        bindView(*program, pass.view);
        program->set("fileShares", Vec2(ownColors, ownOpacity && isEdge));
        program->set("paint", Vec4(paper * (style == CadStyle::HiddenLine ? 1 : 0.5),
                                   showsColors() || !hasFaces() ? 0 : 1));
        program->set("inkGain", inkGain);
        program->set("ink", isEdge ? Vec4(srgbToLinear(edgeColor), hasFaces() ? 1 : 0)
                                   : Vec4(netColor, 2));
    }
    // Where translucent segments overlapped, each joint would show as a dot.
    program->set("lineShape",
                 Vec2(1, pass.output == SurfaceOutput::Opaque || kind == LineKind::NetPoints) *
                     halfWidth(kind));
    return program;
}

std::vector<ShaderRecipe> CadLook::allRecipes() {
    std::vector<ShaderRecipe> all;
    for (const ShaderRecipe& geometry :
         {faceRecipe(), faceRecipe({"TRIMMED", "OUTLINE"}),
          faceRecipe({"TRIMMED", "CURVATURE", "ISOLINES"}), faceRecipe({"ZEBRA"}),
          faceRecipe({"WIRES"}), faceRecipe({"DENSITY"}), fillerRecipe(),
          fillerRecipe({"ZEBRA", "ISOLINES"}), fillerRecipe({"DENSITY"}), inkRecipe()})
        std::ranges::copy(SurfacePass::recipesFor(geometry), std::back_inserter(all));
    return all;
}

} // namespace lucida
