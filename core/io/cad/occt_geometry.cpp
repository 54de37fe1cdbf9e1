#include "core/io/cad/occt_geometry.h"

#include "core/base/error.h"

#include <Geom2d_Curve.hxx>
#include <GeomAPI.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_ApproxCurve.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SweptSurface.hxx>
#include <Geom_TrimmedCurve.hxx>

namespace lucida {
namespace {

Vec3 vectorOf(const gp_Dir& direction) {
    return fromOcct(direction.XYZ());
}
Vec3 placeOf(const gp_Pnt& point) {
    return fromOcct(point.XYZ());
}

KnotVector basisOf(int degree, const TColStd_Array1OfReal& knots, bool periodic) {
    return {degree, {knots.begin(), knots.end()}, periodic};
}

/// A periodic spline lists each pole once, and has knots for those that come round again.
SplineCurve convertSpline(const Geom_BSplineCurve& spline, Range window) {
    const KnotVector basis = basisOf(spline.Degree(), spline.KnotSequence(), spline.IsPeriodic());
    Poles poles;
    for (int i = 0; i < int(basis.poleCount()); ++i)
        poles.push_back(poleOf(placeOf(spline.Pole(1 + i % spline.NbPoles())),
                               spline.Weight(1 + i % spline.NbPoles())));
    return SplineCurve::nurbs(basis, poles, window);
}

void convertSpline(const Geom_BSplineSurface& spline, const Domain& window, FaceShape& face) {
    const std::array bases{basisOf(spline.UDegree(), spline.UKnotSequence(), spline.IsUPeriodic()),
                           basisOf(spline.VDegree(), spline.VKnotSequence(), spline.IsVPeriodic())};
    face.net = {bases[0].poleCount(), {}, spline.IsURational() || spline.IsVRational()};
    Poles poles;
    for (int j = 0; j < int(bases[1].poleCount()); ++j)
        for (int i = 0; i < int(bases[0].poleCount()); ++i) {
            const Int2 at(1 + i % spline.NbUPoles(), 1 + j % spline.NbVPoles());
            face.net.points.push_back(placeOf(spline.Pole(at.x, at.y)));
            poles.push_back(poleOf(face.net.points.back(), spline.Weight(at.x, at.y)));
        }
    face.surface = SplineSurface::nurbs(bases, poles, window);
}

SplineCurve lineThrough(const Vec3& origin, const Vec3& direction, Range window) {
    return SplineCurve::line(origin + direction * window.low, origin + direction * window.high,
                             window);
}

/// Turns a profile from x towards y, whichever hand the frame has.
void revolve(const gp_Ax3& frame, const SplineCurve& inFrame, Range angles, FaceShape& face) {
    const Mat3 axes(vectorOf(frame.XDirection()), vectorOf(frame.YDirection()),
                    vectorOf(frame.Direction()));
    face.axis = {placeOf(frame.Location()), glm::cross(axes[0], axes[1])};
    face.surface = SplineSurface::revolved(inFrame.transformed(affine(axes, face.axis.origin)),
                                           face.axis, angles);
}

Handle(Geom_Surface) untrimmed(const Handle(Geom_Surface) & surface) {
    const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface);
    return trimmed ? untrimmed(trimmed->BasisSurface()) : surface;
}

void convertOffset(const Handle(Geom_Surface) & surface, const Domain& window, double tolerance,
                   FaceShape& face) {
    // That of a plane, a quadric or a torus is another such.
    if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface);
        offset && offset->Surface()) {
        convertSurface(offset->Surface(), window, tolerance, face);
        return;
    }
    const Handle(Geom_Surface) part = new Geom_RectangularTrimmedSurface(
        surface, window[0].low, window[0].high, window[1].low, window[1].high);
    const GeomConvert_ApproxSurface fit(part, tolerance, GeomAbs_C1, GeomAbs_C1, 9, 9, 400, 1);
    if (!fit.HasResult())
        throw Error("no spline fits it");
    convertSpline(*fit.Surface(), window, face);
    face.type = SurfaceType::Offset;
    face.net = {};
}

} // namespace

Vec3 fromOcct(const gp_XYZ& xyz) {
    return {xyz.X(), xyz.Y(), xyz.Z()};
}

Mat4 fromOcct(const gp_Trsf& transform) {
    Mat4 matrix(1);
    for (int column = 0; column < 4; ++column)
        for (int row = 0; row < 3; ++row)
            matrix[column][row] = transform.Value(row + 1, column + 1);
    return matrix;
}

EdgeShape convertCurve(const Handle(Geom_Curve) & curve, Range window, double tolerance) {
    if (!(window.width() > 0) || Precision::IsInfinite(window.width()))
        throw Error("a curve has no length, or no end");
    const GeomAdaptor_Curve adaptor(curve);
    const auto conic = [&](const gp_Ax2& frame, double major, double minor) {
        return SplineCurve::arc(placeOf(frame.Location()), vectorOf(frame.XDirection()) * major,
                                vectorOf(frame.YDirection()) * minor, window);
    };
    switch (adaptor.GetType()) {
    case GeomAbs_Line:
        return {CurveType::Line, lineThrough(placeOf(adaptor.Line().Location()),
                                             vectorOf(adaptor.Line().Direction()), window)};
    case GeomAbs_Circle:
        return {CurveType::Circle, conic(adaptor.Circle().Position(), adaptor.Circle().Radius(),
                                         adaptor.Circle().Radius())};
    case GeomAbs_Ellipse:
        return {CurveType::Other,
                conic(adaptor.Ellipse().Position(), adaptor.Ellipse().MajorRadius(),
                      adaptor.Ellipse().MinorRadius())};
    case GeomAbs_Parabola: {
        const Vec3 start = placeOf(adaptor.Value(window.low));
        const Vec3 middle =
            start + fromOcct(adaptor.DN(window.low, 1).XYZ()) * (window.width() / 2);
        return {CurveType::Other,
                {{2, {window.low, window.high}},
                 {poleOf(start), poleOf(middle), poleOf(placeOf(adaptor.Value(window.high)))}}};
    }
    case GeomAbs_BezierCurve:
        return {CurveType::Other,
                convertSpline(*GeomConvert::CurveToBSplineCurve(adaptor.Bezier()), window)};
    case GeomAbs_BSplineCurve: {
        SplineCurve spline = convertSpline(*adaptor.BSpline(), window);
        return {spline.poles.size() == 2 ? CurveType::Line : CurveType::Other, std::move(spline)};
    }
    default: {
        const Handle(Geom_Curve) part = new Geom_TrimmedCurve(curve, window.low, window.high);
        const GeomConvert_ApproxCurve fit(part, tolerance, GeomAbs_C1, 400, 9);
        if (!fit.HasResult())
            throw Error("no spline fits a curve");
        return {CurveType::Other, convertSpline(*fit.Curve(), window)};
    }
    }
}

SplineCurve convertCurve(const Handle(Geom2d_Curve) & curve, Range window) {
    return convertCurve(GeomAPI::To3d(curve, gp_Pln()), window, 1e-9).curve;
}

void convertSurface(const Handle(Geom_Surface) & surface, const Domain& window, double tolerance,
                    FaceShape& face) {
    const Handle(Geom_Surface) basis = untrimmed(surface);
    const GeomAdaptor_Surface adaptor(basis);
    const auto swept = [&](Range along) {
        return convertCurve(Handle(Geom_SweptSurface)::DownCast(basis)->BasisCurve(), along,
                            tolerance)
            .curve;
    };
    const auto meridian = [&](double from, double radius) {
        return SplineCurve::arc({from, 0, 0}, {radius, 0, 0}, {0, 0, radius}, window[1]);
    };
    switch (adaptor.GetType()) {
    case GeomAbs_Plane: {
        const gp_Ax3 frame = adaptor.Plane().Position();
        face.type = SurfaceType::Plane;
        face.surface = SplineSurface::extruded(
            lineThrough(placeOf(frame.Location()), vectorOf(frame.XDirection()), window[0]),
            vectorOf(frame.YDirection()), window[1]);
        return;
    }
    case GeomAbs_Cylinder:
        face.type = SurfaceType::Cylinder;
        face.sizes.x = adaptor.Cylinder().Radius();
        return revolve(adaptor.Cylinder().Position(),
                       lineThrough({face.sizes.x, 0, 0}, {0, 0, 1}, window[1]), window[0], face);
    case GeomAbs_Cone: {
        const gp_Cone cone = adaptor.Cone();
        face.type = SurfaceType::Cone;
        face.sizes.x = std::abs(cone.SemiAngle());
        return revolve(cone.Position(),
                       lineThrough({cone.RefRadius(), 0, 0},
                                   {std::sin(cone.SemiAngle()), 0, std::cos(cone.SemiAngle())},
                                   window[1]),
                       window[0], face);
    }
    case GeomAbs_Sphere:
        face.type = SurfaceType::Sphere;
        face.sizes.x = adaptor.Sphere().Radius();
        return revolve(adaptor.Sphere().Position(), meridian(0, face.sizes.x), window[0], face);
    case GeomAbs_Torus:
        face.type = SurfaceType::Torus;
        face.sizes = {adaptor.Torus().MajorRadius(), adaptor.Torus().MinorRadius()};
        return revolve(adaptor.Torus().Position(), meridian(face.sizes.x, face.sizes.y), window[0],
                       face);
    case GeomAbs_SurfaceOfExtrusion:
        face.type = SurfaceType::Extrusion;
        face.surface =
            SplineSurface::extruded(swept(window[0]), vectorOf(adaptor.Direction()), window[1]);
        return;
    case GeomAbs_SurfaceOfRevolution:
        face.type = SurfaceType::Revolution;
        face.axis = {placeOf(adaptor.AxeOfRevolution().Location()),
                     vectorOf(adaptor.AxeOfRevolution().Direction())};
        face.surface = SplineSurface::revolved(swept(window[1]), face.axis, window[0]);
        return;
    case GeomAbs_BezierSurface:
        return convertSpline(*GeomConvert::SurfaceToBSplineSurface(basis), window, face);
    case GeomAbs_BSplineSurface:
        return convertSpline(*adaptor.BSpline(), window, face);
    default:
        return convertOffset(basis, window, tolerance, face);
    }
}

} // namespace lucida
