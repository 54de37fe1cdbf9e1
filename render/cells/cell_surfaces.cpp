#include "render/cells/cell_surfaces.h"

#include "core/cells/cell_model.h"
#include "core/cells/cell_properties.h"
#include "core/light/lighting_properties.h"
#include "render/cells/facet_drawing.h"
#include "render/surface/contour.h"

#include <algorithm>

namespace lucida {
namespace {

namespace property = cells_property;
using enum FacetUse::Part;

constexpr Vec3 darkInk(0.08, 0.09, 0.11);
constexpr Vec3 paleInk(0.62, 0.65, 0.7);

class CellSurfaces {
public:
    CellSurfaces(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                 const ShownCells& shown, Drawing& drawing)
        : gpu_(gpu), request_(request), placed_(placed), node_(*placed.node), shown_(shown),
          drawing_(drawing), colors_(gpu, node_),
          look_(gpu, request, uncutIfSliced(), 1, drawing.notices) {
        for (const Cut& cut : placed.cuts)
            if ((cut.capped || slicesCells(node_)) && cellsOf(node_).hasSolids())
                sections_.push_back(cut);
    }

    bool add() {
        if (look_.opacity == 0)
            return false; // It is all cut away.
        if (request_.silhouette) {
            add(DrawnFacets::skin(gpu_, shown_), Faces, look_, FacetColors(darkInk));
            return false;
        }
        if (shown_.kept && node_.piece.empty() &&
            std::find(shown_.kept->begin(), shown_.kept->end(), true) == shown_.kept->end())
            drawing_.notices.push_back("The threshold keeps no cell of " + node_.name);
        const Box box = shown_.body->bounds.transformed(placed_.toWorld);
        const Camera& camera = request_.camera;
        const double cutOpacity = node_.get(property::cutOpacity);
        sealed_ = look_.applied(colors_.opacities).low * node_.get(property::opacity) >= 1 &&
                  std::ranges::all_of(
                      look_.cuts, [&](const Cut& cut) { return cut.capped && cutOpacity >= 1; });
        const bool open =
            !sealed_ || glm::dot(camera.eye - box.centre(), camera.axes()[2]) < box.diagonal() / 2;
        addSkin();
        for (const Cut& cut : sections_) {
            SurfaceLook look = look_;
            std::erase_if(look.cuts, [&](const Cut& other) { return other.plane == cut.plane; });
            if (cutOpacity > 0)
                addWithEdges(DrawnFacets::section(gpu_, shown_, cut.plane * placed_.toWorld), look,
                             cutOpacity);
        }
        if (open && shown_.scalars)
            addIsosurfaces();
        if (const std::optional<std::size_t> field = fieldNamedBy(node_, property::glyphs))
            addArrows(*field);
        return open;
    }

private:
    /// On a field they would pass for its features, so they are cast only if there is a ground to
    /// catch them.
    bool castsShadows() const {
        return !shown_.scalars || request_.scene.root().get(lighting_property::ground);
    }

    PlacedNode uncutIfSliced() const {
        return slicesCells(node_) ? PlacedNode{placed_.node, placed_.toWorld} : placed_;
    }

    void add(DrawnFacets facets, FacetUse::Part part, const SurfaceLook& look,
             const FacetColors& colors, double overhang = 0) {
        const Box& own = shown_.body->bounds;
        drawing_.surfaces.push_back(makeFacetSurface(
            {std::move(facets), part, placed_.toWorld * affine(Mat3(1), shown_.body->origin),
             Box{own.low - overhang, own.high + overhang}.transformed(placed_.toWorld),
             overhang == 0 && castsShadows(), sealed_},
            look, colors));
    }

    void addWithEdges(const DrawnFacets& facets, SurfaceLook look, double opacity) {
        look.opacity = opacity;
        add(facets, Faces, look, colors_);
        if (!node_.get(property::edges))
            return;
        // On a surface that can hardly be seen, they are a wireframe in the field's colours.
        look.opacity = opacity > 0 ? std::sqrt(opacity) : 1;
        add(facets, Edges, look, opacity >= 0.5 ? FacetColors(darkInk) : colors_);
    }

    void addSkin() {
        const double opacity = node_.get(property::opacity);
        if (opacity == 0 && !node_.get(property::edges) && !node_.get(property::outline))
            return;
        const DrawnFacets skin = DrawnFacets::skin(gpu_, shown_);
        addWithEdges(skin, look_, opacity);
        if (node_.get(property::outline))
            add(skin, Outline, look_, FacetColors(opacity >= 0.5 ? darkInk : paleInk));
    }

    void addIsosurfaces() {
        SurfaceLook look = look_;
        look.opacity = node_.get(property::isosurfaceOpacity);
        FacetColors colors = colors_;
        colors.bands.w = 0;
        std::vector<double> levels = node_.get(property::isovalues);
        std::sort(levels.begin(), levels.end());
        levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
        for (const double level : levels)
            add(DrawnFacets::isosurface(gpu_, shown_, level), Faces, look, colors);
    }

    void addArrows(std::size_t field) {
        const CellSeries& series = *cellsOf(node_).series();
        ArrowPlan plan{.array = series.quantities[field].array,
                       .onSkin =
                           node_.get(property::opacity) >= 0.5 || !cellsOf(node_).hasSolids()};
        for (const Cut& cut : look_.cuts)
            plan.clips.push_back(cut.plane * placed_.toWorld);
        for (const Cut& cut : sections_)
            if (node_.get(property::cutOpacity) >= 0.5)
                plan.sections.push_back(cut.plane * placed_.toWorld);
        // On a surface none hides another, so there is room for more.
        plan.spacing = series.bounds().diagonal() / node_.get(property::glyphDensity) *
                       (plan.onSkin || !plan.sections.empty() ? 0.6 : 1);
        const FieldStatistics& sizes = series.fields[field].statistics;
        const double large =
            std::max({sizes.histogram.quantile(0.9), sizes.range.high / 100, 1e-300});
        plan.lengthPerUnit = node_.get(property::glyphScale) * plan.spacing / large;
        plan.longest = 2 * node_.get(property::glyphScale) * plan.spacing;
        SurfaceLook look = look_;
        look.cuts.clear();
        // Against a surface in the same colours they could not be seen.
        FacetColors colors =
            plan.onSkin || !plan.sections.empty() ? FacetColors(Vec3(0.95)) : colors_;
        colors.lit = colors_.lit;
        add(DrawnFacets::arrows(gpu_, shown_, plan), Faces, look, colors, plan.longest);
    }

    Gpu& gpu_;
    const FrameRequest& request_;
    const PlacedNode& placed_;
    const Node& node_;
    const ShownCells& shown_;
    Drawing& drawing_;
    FacetColors colors_;
    SurfaceLook look_;
    std::vector<Cut> sections_;
    bool sealed_ = false;
};

} // namespace

bool addCellSurfaces(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                     const ShownCells& shown, Drawing& drawing) {
    return CellSurfaces(gpu, request, placed, shown, drawing).add();
}

void addCellSlice(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                  Drawing& drawing) {
    const Node& node = *placed.node;
    if (node.data->ownBounds().empty())
        return;
    const ShownCells shown(node, request.scene.time());
    const Mat4 toPicture = worldToSlice(request) * placed.toWorld;
    const Box box = shown.body->bounds.transformed(toPicture);
    const bool liesInPlane = std::max(-box.low.z, box.high.z) <=
                             1e-6 * shown.body->bounds.transformed(placed.toWorld).diagonal();
    FacetUse use{liesInPlane ? DrawnFacets::skin(gpu, shown)
                             : DrawnFacets::section(gpu, shown, glm::transpose(toPicture)[2]),
                 Faces, placed.toWorld * affine(Mat3(1), shown.body->origin)};
    drawing.sheets.push_back(makeFacetSheet(gpu, request, use, {gpu, node}));
    use.part = Edges;
    if (node.get(property::edges))
        drawing.sheets.push_back(makeFacetSheet(gpu, request, use, FacetColors(darkInk)));
}

} // namespace lucida
