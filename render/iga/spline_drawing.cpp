// The technique for spline patches. Their boundary is tessellated as a CAD body is, and its field
// is evaluated at each pixel. What is inside them is found by Newton's method.

#include "core/iga/spline_properties.h"
#include "core/scene/scene_properties.h"
#include "render/cad/body_surface.h"
#include "render/frame/media.h"
#include "render/iga/field_cut.h"
#include "render/iga/field_medium.h"
#include "render/iga/isosurfaces.h"
#include "render/surface/contour.h"

#include <algorithm>

namespace lucida {
namespace {

namespace property = spline_property;

/// Too faint to change a pixel, and yet there to divide the rays through a volume.
constexpr double faintest = 1e-6;

std::shared_ptr<const SplineShape> shapeOf(const FrameRequest& request, const Node& node) {
    return splinesOf(node).shapeAt(request.scene.time());
}

/// The opacities of a volume's function are not for its surfaces.
TransferFunction surfaceColors(const Node& node) {
    TransferFunction function = node.get(property::transfer);
    if (showsVolume(node))
        function.opacity = {{function.colorRange().low, 1}};
    return function;
}

/// Whether the boundary and the faces of its cuts keep all that is within them from the eye.
bool isSealed(const SurfaceLook& boundary, const SurfaceLook& cuts, const CadLook& colors,
              const DrawnField& field, const Camera& camera) {
    const Box& box = field.bounds();
    const bool eyeOutside =
        glm::dot(camera.eye - box.centre(), camera.axes()[2]) > box.diagonal() / 2;
    return eyeOutside && boundary.applied(colors.fieldOpacities).low >= 1 &&
           std::ranges::all_of(boundary.cuts,
                               [&](const Cut& cut) { return cut.capped && cuts.opacity >= 1; });
}

void prepare(Gpu& gpu, const FrameRequest& request, const PlacedNode& given, Drawing& drawing) {
    const PlacedNode placed = withCutsAside(given, request);
    const Node& node = *placed.node;
    const auto lookWith = [&](double opacity) {
        return SurfaceLook(gpu, request, placed, opacity, drawing.notices);
    };
    if (lookWith(1).opacity == 0)
        return; // It is all cut away.
    const SurfaceLook boundary =
        lookWith(std::max(node.get(property::boundaryOpacity), showsVolume(node) ? faintest : 0));
    const SurfaceLook cuts = lookWith(node.get(property::cutOpacity));

    CadLook colors(gpu, request, node); // The node has none of those settings: these are defaults.
    colors.edges = colors.edges && node.get(property::patchBorders);
    colors.lit = node.get(property::lighting);
    const auto field =
        request.silhouette ? nullptr : std::make_shared<DrawnField>(gpu, request, placed);
    if (field) {
        colors.controlNets = node.get(property::controlNet);
        colors.colorBy(gpu, surfaceColors(node));
        colors.coloring = field;
        colors.inkGain = 1 / std::sqrt(std::max(boundary.opacity, 0.01));
    }
    const std::shared_ptr<const SplineShape> shape = shapeOf(request, node);
    auto surface = std::make_unique<BodySurface>(boundary, colors, colors.fieldOpacities);
    surface->add({shape->boundary(), placed.toWorld, Vec4(0.6, 0.6, 0.6, 1), true, std::nullopt});
    surface->hasSolids = surface->hasSolids && !field; // Its caps have the field on them.
    drawing.surfaces.push_back(std::move(surface));
    if (!field || !shape->hasSolids())
        return;

    if (!cuts.cuts.empty() && cuts.opacity > 0)
        drawing.surfaces.push_back(makeFieldCut(field, cuts, colors));
    if (isSealed(boundary, cuts, colors, *field, request.camera))
        return;
    if (!node.get(property::isovalues).empty())
        drawing.surfaces.push_back(
            makeIsosurfaces(field, lookWith(node.get(property::isosurfaceOpacity)), colors));
    if (showsVolume(node))
        drawing.media.push_back(makeFieldMedium(gpu, request, field, boundary.cuts));
}

void prepareSlice(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                  Drawing& drawing) {
    const std::shared_ptr<const SplineShape> shape = shapeOf(request, *placed.node);
    if (missesSlice(request, shape->bounds(), placed.toWorld))
        return;
    if (shape->hasSolids())
        drawing.sheets.push_back(
            makeFieldSlice(gpu, request, std::make_shared<DrawnField>(gpu, request, placed)));
    drawing.sheets.push_back(
        makeOutline(gpu, request, *shape->boundary(), placed.toWorld, 0.5, Vec3(1)));
}

std::vector<ShaderRecipe> recipes() {
    using enum Quantity::Kind;
    std::vector<ShaderRecipe> all;
    for (const ElementForm& form :
         {ElementForm{{1, 2, 0}, Jacobian, true, true}, ElementForm{Int3(1), Component},
          ElementForm{Int3(7), Magnitude, true}, ElementForm{Int3(1), VonMises, true, true}}) {
        ShaderRecipe faces{.vertex = "cad/face.vert", .fragment = {"cad/face.glsl"}};
        DrawnField::addToFaces(faces, form);
        for (const ShaderRecipe& geometry : {faces, fieldCutRecipe(form), isosurfaceRecipe(form)})
            std::ranges::copy(SurfacePass::recipesFor(geometry), std::back_inserter(all));
        all.push_back(fieldSliceRecipe(form));
        all.push_back(MediaPlan::recipe({fieldMediumComponent(form), fieldMediumComponent({})},
                                        true, true, true));
    }
    return all;
}

} // namespace

Technique splineDrawing() {
    return {.kind = &splineKind(),
            .prepare = prepare,
            .prepareSlice = prepareSlice,
            .recipes = recipes};
}

} // namespace lucida
