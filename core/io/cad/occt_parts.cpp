#include "core/io/cad/occt_parts.h"

#include "core/cad/cad_model.h"
#include "core/io/cad/occt_geometry.h"
#include "core/scene/assembly_limits.h"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Message_ProgressRange.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Solid.hxx>
#include <algorithm>
#include <fmt/format.h>

namespace lucida {
namespace {

/// A closed shell is a solid in all but name, though it may be inside out.
void sortOut(const TopoDS_Shape& shape, int depth, std::vector<TopoDS_Shape>& solids,
             TopoDS_Compound& rest) {
    checkAssembly(solids.size(), depth + 1);
    const TopAbs_ShapeEnum type = shape.ShapeType();
    if (type == TopAbs_COMPOUND || type == TopAbs_COMPSOLID)
        for (TopoDS_Iterator each(shape); each.More(); each.Next())
            sortOut(each.Value(), depth + 1, solids, rest);
    else if (type == TopAbs_SOLID)
        solids.push_back(shape);
    else if (type == TopAbs_SHELL && BRep_Tool::IsClosed(shape))
        solids.push_back(ShapeFix_Solid().SolidFromShell(TopoDS::Shell(shape)));
    else if (type != TopAbs_VERTEX)
        BRep_Builder().Add(rest, shape);
}

/// Beside solids, they are axes and sketches.
void hideCurves(CadUse& use, const std::vector<BodyShape>& bodies) {
    use.hidden = use.body && bodies[*use.body].faces.empty();
    for (CadUse& child : use.children)
        hideCurves(child, bodies);
}

std::size_t countParts(const CadUse& use, int depth) {
    std::size_t count = use.body ? 1 : 0;
    for (const CadUse& child : use.children)
        checkAssembly(count += countParts(child, depth + 1), depth + 1);
    return count;
}

} // namespace

CadUse PartMaker::useOf(const TopoDS_Shape& shape, const FaceColors& colors) {
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(shape, TopAbs_FACE, faces);
    Known wanted{shape.Located({}), {}, bodies_.size()};
    for (int i = 1; i <= faces.Extent(); ++i)
        wanted.colors.push_back(colors.IsBound(faces(i)) ? std::optional(colors(faces(i)))
                                                         : std::nullopt);

    CadUse use{.placement = fromOcct(shape.Location().Transformation()), .body = wanted.body};
    for (auto [at, end] = known_.equal_range(shape.TShape().get()); at != end; ++at)
        if (at->second.shape == wanted.shape && at->second.colors == wanted.colors) {
            use.body = at->second.body;
            return use;
        }
    // How many more there are to come is not known.
    const auto shareAfter = [](std::size_t count) { return double(count) / double(count + 3); };
    bodies_.push_back(
        convertBody(wanted.shape, shortfalls_,
                    progress_.part(shareAfter(wanted.body), shareAfter(wanted.body + 1))));
    for (std::size_t i = 0; i < wanted.colors.size(); ++i)
        bodies_.back().faces[i].color = wanted.colors[i];
    known_.emplace(shape.TShape().get(), std::move(wanted));
    return use;
}

CadUse PartMaker::partOf(const TopoDS_Shape& shape, const FaceColors& colors) {
    std::vector<TopoDS_Shape> solids;
    TopoDS_Compound rest;
    BRep_Builder().MakeCompound(rest);
    sortOut(shape, 0, solids, rest);
    CadUse part;
    for (const TopoDS_Shape& solid : solids) {
        part.children.push_back(useOf(solid, colors));
        part.children.back().name =
            solids.size() > 1 ? fmt::format("Solid {}", part.children.size()) : "Solid";
    }
    if (rest.NbChildren() > 0) {
        part.children.push_back(useOf(rest, colors));
        part.children.back().name =
            TopExp_Explorer(rest, TopAbs_FACE).More() ? "Surfaces" : "Curves";
    }
    return part.children.size() == 1 ? part.children[0] : part;
}

CadShapes PartMaker::finish(CadUse root) {
    countParts(root, 0);
    if (std::ranges::any_of(bodies_, &BodyShape::closed))
        hideCurves(root, bodies_);
    return {std::move(root), std::move(bodies_), shortfalls_.warnings()};
}

} // namespace lucida
