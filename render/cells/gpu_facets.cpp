#include "render/cells/gpu_facets.h"

namespace lucida {
namespace {

struct Key {
    enum class Kind { Skin, SkinOfCells, SkinValues, Section, Isosurface, Arrows };

    Kind kind;
    Identity kept;
    Identity body{};
    Identity scalars{};
    Vec4 level{0};
    ArrowPlan arrows{};

    bool operator==(const Key&) const = default;
};

using enum Key::Kind;

DrawnFacets held(Gpu& gpu, const ShownCells& shown, Key key,
                 const std::function<CellFacets()>& make) {
    key.body = {shown.body};
    key.scalars = {shown.scalars};
    const auto facets = gpu.resources().get<GpuFacets>(
        shown.block, key, [&] { return std::make_shared<GpuFacets>(make()); });
    return {facets, facets};
}

} // namespace

GpuFacets::GpuFacets(CellFacets facets)
    : sources(std::move(facets.sources)), solidTriangles(facets.solidTriangles),
      vertices("facet vertices", facets.vertices), values("facet values", facets.values),
      triangles("facets", facets.triangles), lines("cell lines", facets.lines),
      points("cell points", facets.points), edges("element edges", facets.edges),
      outline("outline", facets.outline) {}

std::size_t GpuFacets::bytes() const {
    return sources.size() * sizeof(std::uint32_t) + vertices.bytes() + values.bytes() +
           triangles.bytes() + lines.bytes() + points.bytes() + edges.bytes() + outline.bytes();
}

DrawnFacets DrawnFacets::skin(Gpu& gpu, const ShownCells& shown) {
    const bool perCell = shown.scalars && shown.scalars->perCell;
    const auto shape =
        gpu.resources().get<GpuFacets>(shown.body, Key{perCell ? SkinOfCells : Skin, {shown.kept}},
                                       [&] { return std::make_shared<GpuFacets>(skinOf(shown)); });
    return {shape,
            held(gpu, shown, {SkinValues, {shown.kept}}, [&] {
                CellFacets colored;
                for (const std::uint32_t source : shape->sources)
                    colored.values.push_back(shown.scalars ? shown.scalars->values[source] : 0);
                return colored;
            }).colored};
}

DrawnFacets DrawnFacets::section(Gpu& gpu, const ShownCells& shown, const Vec4& plane) {
    return held(gpu, shown, {.kind = Section, .kept = {shown.kept}, .level = plane},
                [&] { return sectionOf(shown, plane); });
}

DrawnFacets DrawnFacets::isosurface(Gpu& gpu, const ShownCells& shown, double level) {
    return held(gpu, shown, {.kind = Isosurface, .kept = {shown.kept}, .level = Vec4(level)},
                [&] { return isosurfaceOf(shown, level); });
}

DrawnFacets DrawnFacets::arrows(Gpu& gpu, const ShownCells& shown, const ArrowPlan& plan) {
    return held(gpu, shown, {.kind = Arrows, .kept = {shown.kept}, .arrows = plan},
                [&] { return arrowsOf(shown, plan); });
}

} // namespace lucida
