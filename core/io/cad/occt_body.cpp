#include "core/io/cad/occt_body.h"

#include "core/base/error.h"
#include "core/io/cad/occt_geometry.h"

#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <fmt/format.h>

namespace lucida {
namespace {

/// Why it failed, or nothing.
template <class Work>
std::optional<std::string> failureOf(Work work) {
    try {
        work();
        return std::nullopt;
    } catch (const Error& error) {
        return error.what();
    } catch (const Standard_Failure&) {
        return "its geometry is damaged";
    }
}

/// Of the loops, or of the whole surface if there are none. It stays within a surface that has
/// ends.
Domain domainOf(const FaceShape& face, const Geom_Surface& surface) {
    Domain whole;
    surface.Bounds(whole[0].low, whole[0].high, whole[1].low, whole[1].high);
    Box box;
    for (const std::vector<Coedge>& loop : face.loops)
        for (const Coedge& coedge : loop)
            box.extend(coedge.trim.curve.bounds());
    Domain domain =
        box.empty() ? whole : Domain{{Range{box.low.x, box.high.x}, Range{box.low.y, box.high.y}}};
    for (int axis = 0; axis < 2; ++axis) {
        if (!(axis == 0 ? surface.IsUPeriodic() : surface.IsVPeriodic()))
            domain[axis] = {whole[axis].clamp(domain[axis].low),
                            whole[axis].clamp(domain[axis].high)};
        if (!(domain[axis].width() > 0) || domain[axis].width() > 1e50)
            throw Error("it has no area, or no end");
    }
    return domain;
}

void check(const FaceShape& face, const Geom_Surface& original, double tolerance) {
    const SplineSurface& surface = face.surface;
    Box box;
    for (int i = 0; i < 25; ++i) {
        const Vec2 place = surface.domain().at((Vec2(i % 5, i / 5) + 0.37) / 4.74);
        const Vec3 point = surface.pointAt(place);
        if (!(glm::distance(point, fromOcct(original.Value(place.x, place.y).XYZ())) <=
              tolerance + 1e-12 * glm::length(point)))
            throw Error("no spline fits it");
        box.extend(point);
    }
    // A gap in a loop may be long in the domain, as across a pole, but not on the surface.
    const TrimCurves trims = face.trimCurves();
    for (const auto& [from, to] : trims.bridges()) {
        const auto at = [&, from = from, to = to](double share) {
            return surface.pointAt(
                surface.domain().at(glm::clamp(glm::mix(from, to, share), 0.0, 1.0)));
        };
        const bool onBorder = (from.x == to.x && (from.x == 0 || from.x == 1)) ||
                              (from.y == to.y && (from.y == 0 || from.y == 1));
        if (!onBorder && glm::distance(at(0), at(0.5)) > box.diagonal() / 10 + 10 * tolerance)
            throw Error("its boundary is not closed");
    }
}

void transform(FaceShape& face, const Mat4& matrix) {
    for (Vec4& pole : face.surface.poles)
        pole = matrix * pole;
    for (Vec3& point : face.net.points)
        point = transformPoint(matrix, point);
    face.axis = face.axis.transformed(matrix);
    face.sizes *= face.type == SurfaceType::Cone ? 1 : glm::length(matrix[0]);
}

/// To a thousandth of its size, unless the file has triangles for it and nothing else.
Facets facetsOf(const TopoDS_Face& face) {
    TopLoc_Location location;
    if (BRep_Tool::Surface(face, location)) {
        Bnd_Box box;
        BRepBndLib::Add(face, box);
        if (box.IsOpen() || box.IsVoid())
            return {};
        BRepMesh_IncrementalMesh(face, std::sqrt(box.SquareExtent()) / 1000, false, 0.2, false);
    }
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    Facets facets;
    for (int i = 1; mesh && i <= mesh->NbNodes(); ++i)
        facets.points.push_back(fromOcct(mesh->Node(i).Transformed(location).XYZ()));
    for (int i = 1; mesh && i <= mesh->NbTriangles(); ++i) {
        Int3 corners;
        mesh->Triangle(i).Get(corners.x, corners.y, corners.z);
        facets.triangles.emplace_back((face.Orientation() == TopAbs_REVERSED
                                           ? Int3(corners.x, corners.z, corners.y)
                                           : corners) -
                                      1);
    }
    return facets;
}

class BodyConverter {
public:
    explicit BodyConverter(const TopoDS_Shape& shape) {
        TopExp::MapShapes(shape, TopAbs_EDGE, edges_);
        for (int i = 1; i <= edges_.Extent(); ++i) {
            std::optional<std::uint32_t>& index = edgeIndices_.emplace_back();
            failureOf([&] { index = addEdge(TopoDS::Edge(edges_(i))); });
        }
    }

    void addFace(const TopoDS_Face& face, Shortfalls& shortfalls) {
        const auto failure = failureOf([&] { body.faces.push_back(exactFace(face)); });
        if (!failure)
            return;
        if (failureOf([&] { body.addFacets(facetsOf(face), std::nullopt); }))
            body.addFacets({}, std::nullopt);
        ++(body.faces.back().facets.triangles.empty() ? shortfalls.unusable
                                                      : shortfalls.meshed[*failure]);
    }

    BodyShape body;

private:
    std::optional<std::uint32_t> addEdge(const TopoDS_Edge& edge) {
        TopLoc_Location location;
        Range range;
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, location, range.low, range.high);
        if (!curve || BRep_Tool::Degenerated(edge))
            return std::nullopt;
        EdgeShape shape = convertCurve(curve, range, BRep_Tool::Tolerance(edge));
        shape.curve = shape.curve.transformed(fromOcct(location.Transformation()));
        if (!std::isfinite(shape.curve.length()))
            return std::nullopt;
        body.edges.push_back(std::move(shape));
        return body.edges.size() - 1;
    }

    std::vector<Coedge> loopOf(const TopoDS_Shape& wire, const TopoDS_Face& face) const {
        std::vector<Coedge> loop;
        for (TopExp_Explorer each(wire, TopAbs_EDGE); each.More(); each.Next()) {
            const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
            if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED)
                continue; // It lies in the face, and bounds nothing.
            Range range;
            const Handle(Geom2d_Curve) curve =
                BRep_Tool::CurveOnSurface(edge, face, range.low, range.high);
            if (!curve && !BRep_Tool::Degenerated(edge))
                throw Error("an edge of it has no curve on its surface");
            if (curve && range.width() > 0)
                loop.push_back(
                    {edgeIndices_[edges_.FindIndex(edge) - 1],
                     {convertCurve(curve, range), edge.Orientation() == TopAbs_REVERSED}});
        }
        return loop;
    }

    FaceShape exactFace(const TopoDS_Face& given) const {
        const TopoDS_Face face = TopoDS::Face(given.Oriented(TopAbs_FORWARD));
        TopLoc_Location location;
        const Handle(Geom_Surface) surface = BRep_Tool::Surface(face, location);
        if (!surface)
            throw Error("the file has only triangles for it");
        FaceShape shape{.reversed = given.Orientation() == TopAbs_REVERSED};
        for (TopExp_Explorer wire(face, TopAbs_WIRE); wire.More(); wire.Next())
            if (std::vector<Coedge> loop = loopOf(wire.Current(), face); !loop.empty())
                shape.loops.push_back(std::move(loop));
        // No finer than the file's own edges keep to it, and at least to a ten-thousandth of a mm.
        const double tolerance = std::clamp(BRep_Tool::MaxTolerance(face, TopAbs_EDGE), 1e-6, 1e-4);
        convertSurface(surface, domainOf(shape, *surface), tolerance / 4, shape);
        check(shape, *surface, tolerance);
        transform(shape, fromOcct(location.Transformation()));
        return shape;
    }

    TopTools_IndexedMapOfShape edges_;
    std::vector<std::optional<std::uint32_t>> edgeIndices_;
};

} // namespace

std::vector<std::string> Shortfalls::warnings() const {
    const auto faces = [](std::size_t count) {
        return fmt::format("{} of its faces {}", count, count == 1 ? "is" : "are");
    };
    std::vector<std::string> all;
    for (const auto& [reason, count] : meshed)
        all.push_back(faces(count) + " drawn as a mesh, and not exactly: " + reason);
    if (unusable > 0)
        all.push_back(faces(unusable) + " shown by the edges alone, having no area or no end");
    return all;
}

BodyShape convertBody(const TopoDS_Shape& shape, Shortfalls& shortfalls, const Progress& progress) {
    BodyConverter converter(shape);
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(shape, TopAbs_FACE, faces);
    for (int i = 0; i < faces.Extent(); ++i) {
        if (i % 64 == 0)
            progress.report(double(i) / faces.Extent());
        converter.addFace(TopoDS::Face(faces(i + 1)), shortfalls);
    }
    converter.body.closed = shape.ShapeType() == TopAbs_SOLID;
    for (TopExp_Explorer shell(shape, TopAbs_SHELL); shell.More(); shell.Next())
        converter.body.closed = converter.body.closed && BRep_Tool::IsClosed(shell.Current());
    return std::move(converter.body);
}

} // namespace lucida
