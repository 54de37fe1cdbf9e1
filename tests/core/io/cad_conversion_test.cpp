// Our surfaces, trimming, areas and bounds against Open CASCADE's, face by face.

#include "core/cad/picking.h"
#include "core/io/cad/occt_body.h"
#include "core/io/cad/occt_geometry.h"
#include "tests/support/cad_files.h"
#include "tests/support/matchers.h"
#include "tests/support/occt.h"
#include "tests/support/random.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepClass_FaceClassifier.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_Hyperbola.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_Parabola.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfLinearExtrusion.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

namespace lucida::test {
namespace {

struct Tally {
    int points = 0;
    int misclassified = 0;
    double worstDistance = 0; ///< As a share of the size of the body.
    double worstTilt = 0;
    double area = 0;
    double theirArea = 0;
};

void compare(const CadFace& face, const TopoDS_Face& theirs, double size, Random& random,
             Tally& tally) {
    const BRepAdaptor_Surface surface(theirs);
    const Domain domain = face.surface.domain();
    for (int i = 0; i < 12; ++i) {
        const Vec2 place = domain.at(random.vector(0.002, 0.998));
        gp_Pnt point;
        gp_Vec du;
        gp_Vec dv;
        surface.D1(place.x, place.y, point, du, dv);
        const Vec3 normal = glm::normalize(fromOcct(du.Crossed(dv).XYZ())) *
                            (theirs.Orientation() == TopAbs_REVERSED ? -1.0 : 1.0);
        tally.worstDistance =
            std::max(tally.worstDistance,
                     glm::distance(face.surface.pointAt(place), fromOcct(point.XYZ())) / size);
        tally.worstTilt = std::max(tally.worstTilt, glm::distance(face.normalAt(place), normal));
        const TopAbs_State state =
            BRepClass_FaceClassifier(theirs, gp_Pnt2d(place.x, place.y), 1e-7).State();
        ++tally.points;
        tally.misclassified +=
            state != TopAbs_ON && face.contains(place) != (state == TopAbs_IN) ? 1 : 0;
    }
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(theirs, properties, 1e-6);
    tally.area += areaOf(face);
    tally.theirArea += properties.Mass();
}

/// Of at most about `most` faces.
Tally compare(const TopoDS_Shape& shape, int most) {
    Shortfalls shortfalls;
    const Body body(convertBody(shape, shortfalls));
    EXPECT_THAT(shortfalls.warnings(), IsEmpty());
    TopTools_IndexedMapOfShape faces;
    TopExp::MapShapes(shape, TopAbs_FACE, faces);
    Random random;
    Tally tally;
    for (int i = 0; i < faces.Extent(); i += 1 + faces.Extent() / most)
        if (body.faces()[i].isExact())
            compare(body.faces()[i], TopoDS::Face(faces(i + 1)), body.bounds().diagonal(), random,
                    tally);
    return tally;
}

class RealCadFaces : public testing::TestWithParam<std::string> {};

TEST_P(RealCadFaces, AgreeWithOpenCascade) {
    if (!std::filesystem::exists(cadFile(GetParam())))
        GTEST_SKIP() << "LUCIDA_TEST_DATA does not name a folder of real data";
    const Tally tally = compare(readWithOcct(cadFile(GetParam())),
                                std::getenv("LUCIDA_TEST_THOROUGH") ? 1 << 20 : 250);
    ASSERT_GT(tally.points, 0);
    EXPECT_LT(tally.worstDistance, 1e-10);
    EXPECT_LT(tally.worstTilt, 1e-6);
    EXPECT_EQ(tally.misclassified, 0) << "of " << tally.points;
    EXPECT_NEAR(tally.area / tally.theirArea, 1, 1e-3);
}

INSTANTIATE_TEST_SUITE_P(Files, RealCadFaces, testing::ValuesIn(exactCadFiles()));

Handle(Geom_BezierSurface) wavyPatch(int degree) {
    Random random;
    TColgp_Array2OfPnt points(1, degree + 1, 1, degree + 1);
    TColStd_Array2OfReal weights(1, degree + 1, 1, degree + 1);
    for (int i = 1; i <= degree + 1; ++i)
        for (int j = 1; j <= degree + 1; ++j) {
            points(i, j) = gp_Pnt(10.0 * i / degree, 10.0 * j / degree, random.number());
            weights(i, j) = random.number(0.9, 1.1);
        }
    return new Geom_BezierSurface(points, weights);
}

Handle(Geom_BSplineSurface) periodicTube() {
    TColgp_Array2OfPnt points(1, 5, 1, 2);
    for (int i = 1; i <= 5; ++i)
        for (int j = 1; j <= 2; ++j)
            points(i, j) = gp_Pnt(4 * std::cos(1.25 * i), 3 * std::sin(1.25 * i), 2 * j);
    const std::array<double, 6> around{0, 1, 1.5, 3, 4, 5};
    const std::array<int, 6> once{1, 1, 1, 1, 1, 1};
    const std::array<int, 2> twice{2, 2};
    return new Geom_BSplineSurface(points, {around[0], 1, 6}, {around[0], 1, 2}, {once[0], 1, 6},
                                   {twice[0], 1, 2}, 3, 1, true, false);
}

TEST(CadConversion, RareSurfacesKeepTheirParameters) {
    gp_Ax3 leftHanded(gp_Pnt(1, 2, 3), gp_Dir(1, 1, 1));
    leftHanded.YReverse();
    const gp_Ax2 upright(gp_Pnt(4, 0, 0), gp::DY(), gp::DX());
    struct Case {
        Handle(Geom_Surface) surface;
        Domain window;
        double error;
    };
    const Domain unit{{Range{0, 1}, Range{0, 1}}};
    for (const auto& [surface, window, error] : std::vector<Case>{
             {wavyPatch(25), unit, 1e-8},
             {periodicTube(), {{Range{3.5, 7.7}, Range{0, 1}}}, 1e-13},
             {new Geom_ToroidalSurface(leftHanded, 5, 2), {{Range{5, 9}, Range{-2, 4}}}, 1e-13},
             {new Geom_SphericalSurface(leftHanded, 5),
              {{Range{0, 6}, Range{-M_PI / 2, M_PI / 2}}},
              1e-13},
             {new Geom_SurfaceOfRevolution(new Geom_Parabola(upright, 2), gp::OZ()),
              {{Range{1, 6}, Range{-2, 3}}},
              1e-13},
             {new Geom_SurfaceOfLinearExtrusion(new Geom_Hyperbola(upright, 2, 1), gp::DY()),
              {{Range{-1, 1}, Range{0, 3}}},
              1e-7},
             {new Geom_OffsetSurface(wavyPatch(3), 0.3), unit, 1e-7}}) {
        SCOPED_TRACE(surface->DynamicType()->Name());
        const Tally tally = compare(BRepBuilderAPI_MakeFace(surface, window[0].low, window[0].high,
                                                            window[1].low, window[1].high, 1e-7),
                                    9);
        EXPECT_EQ(tally.points, 12);
        EXPECT_LT(tally.worstDistance, error);
        EXPECT_LT(tally.worstTilt, 1e4 * error);
        EXPECT_EQ(tally.misclassified, 0);
        // Its own integration is too coarse for some of these.
        double area = 0;
        for (int i = 0; i < 10'000; ++i) {
            const Vec2 place = window.at((Vec2(i % 100, i / 100) + 0.5) / 100.0);
            area += surface->DN(place.x, place.y, 1, 0)
                        .CrossMagnitude(surface->DN(place.x, place.y, 0, 1));
        }
        EXPECT_NEAR(tally.area / (area / 10'000 * window.size().x * window.size().y), 1, 2e-4);
    }
}

TEST(CadConversion, AFaceThatCannotBeExactIsMeshedAndReported) {
    // A wall with the triangles that a file may carry, whose rim then loses its curve on it.
    const TopoDS_Shape cylinder = BRepPrimAPI_MakeCylinder(5, 20);

    meshInPlace(cylinder, 0.01);
    const TopoDS_Face wall = TopoDS::Face(TopExp_Explorer(cylinder, TopAbs_FACE).Current());
    BRep_Builder().UpdateEdge(TopoDS::Edge(TopExp_Explorer(wall, TopAbs_EDGE).Current()),
                              Handle(Geom2d_Curve)(), wall, 1e-7);

    Shortfalls shortfalls;
    const Body body(convertBody(cylinder, shortfalls));
    EXPECT_EQ(body.counts().faces, 3);
    EXPECT_EQ(body.counts().exactFaces, 2);
    EXPECT_THAT(shortfalls.warnings(), ElementsAre(HasSubstr("1 of its faces is drawn as a mesh")));
    EXPECT_NEAR(areaOf(body.faces()[0]), 2 * M_PI * 5 * 20, 1);
    EXPECT_NEAR(firstHit(body, {{9, 0.3, 7}, {-1, 0, 0}}, {0, infinity}).value().t, 4, 0.03);
}

} // namespace
} // namespace lucida::test
