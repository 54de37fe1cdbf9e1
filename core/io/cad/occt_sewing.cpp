#include "core/io/cad/occt_sewing.h"

#include "core/io/cad/occt_geometry.h"
#include "core/io/cad/occt_reports.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <algorithm>

namespace lucida {
namespace {

/// The gaps that are closed, as shares of the size of all the faces. Each is tried on what the one
/// before has left open.
constexpr std::array gaps{2e-6, 3e-5, 3e-4};

TopoDS_Compound emptyCompound() {
    TopoDS_Compound compound;
    BRep_Builder().MakeCompound(compound);
    return compound;
}

/// Parts that touch have edges in common, and would be sewn to each other. But a file lists the
/// faces of one part together, so a run of them ends when each of its edges has come twice.
std::vector<TopoDS_Compound> closedRunsOf(const TopoDS_Shape& loose, double size) {
    constexpr std::size_t mostOpen = 4000;
    std::vector<TopoDS_Compound> runs;
    std::vector<Vec3> open; // The middles of the edges.
    for (TopExp_Explorer face(loose, TopAbs_FACE); face.More(); face.Next()) {
        if (open.empty())
            runs.push_back(emptyCompound());
        BRep_Builder().Add(runs.back(), face.Current());
        for (TopExp_Explorer each(face.Current(), TopAbs_EDGE);
             each.More() && open.size() < mostOpen; each.Next()) {
            const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
            if (BRep_Tool::Degenerated(edge) || !BRep_Tool::IsGeometric(edge))
                continue;
            const BRepAdaptor_Curve curve(edge);
            const Vec3 middle =
                fromOcct(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).XYZ());
            const auto twin = std::ranges::find_if(open, [&](const Vec3& other) {
                return glm::distance(middle, other) < gaps[0] * size;
            });
            if (twin == open.end())
                open.push_back(middle);
            else
                open.erase(twin);
        }
    }
    return runs;
}

TopoDS_Shape sewnTogether(TopoDS_Shape faces, double size, FaceColors& colors,
                          const Progress& progress) {
    for (std::size_t i = 0; i < gaps.size(); ++i) {
        BRepBuilderAPI_Sewing sewing(gaps[i] * size);
        sewing.SetMinTolerance(gaps[0] * size / 100);
        sewing.Load(faces);
        OcctProgress indicator(progress.share(i, gaps.size()));
        sewing.Perform(indicator.Start());
        // Sewing leaves out faces that it takes to be too small, and none may be lost.
        if (sewing.SewedShape().IsNull() || sewing.NbDeletedFaces() > 0)
            break;
        for (TopExp_Explorer face(faces, TopAbs_FACE); face.More(); face.Next())
            if (const Vec4* color = colors.Seek(face.Current()))
                colors.Bind(sewing.GetContext()->Apply(face.Current()), Vec4(*color));
        faces = sewing.SewedShape();
        if (sewing.NbFreeEdges() == 0)
            break;
    }
    return faces;
}

} // namespace

TopoDS_Shape sewn(const TopoDS_Shape& loose, FaceColors& colors, const Progress& progress) {
    TopoDS_Compound all = emptyCompound();
    Bnd_Box box;
    BRepBndLib::Add(loose, box);
    if (box.IsVoid() || box.IsOpen())
        return loose;
    const double size = std::sqrt(box.SquareExtent());
    const std::vector<TopoDS_Compound> runs = closedRunsOf(loose, size);
    for (std::size_t i = 0; i < runs.size(); ++i)
        BRep_Builder().Add(all,
                           sewnTogether(runs[i], size, colors, progress.share(i, runs.size())));
    for (TopExp_Explorer edge(loose, TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next())
        BRep_Builder().Add(all, edge.Current());
    return all;
}

} // namespace lucida
