// Isogeometric files against the values that their solvers give, and against shapes that are known.

#include "core/base/text.h"
#include "core/iga/hierarchy.h"
#include "core/iga/spline_model.h"
#include "core/io/reader.h"
#include "core/scene/scene_file.h"
#include "samples/samples.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <fmt/format.h>

#include "core/iga/spline_properties.h"
#include "core/scene/line_plot.h"
#include <regex>

namespace lucida::test {
namespace {

/// A quarter of a ring with radii of 1 and 2, and a height of 3.
const std::string ringInGoTools = R"(700 1 0 0
3 1
2 2
0 0 1 1
3 3
0 0 0 1 1 1
2 2
0 0 1 1
1 0 0 1  2 0 0 1  0.70710678118655 0.70710678118655 0 0.70710678118655  1.4142135623731 1.4142135623731 0 0.70710678118655  0 1 0 1  0 2 0 1
1 0 3 1  2 0 3 1  0.70710678118655 0.70710678118655 2.12132034355964 0.70710678118655  1.4142135623731 1.4142135623731 2.12132034355964 0.70710678118655  0 1 3 1  0 2 3 1
)";

std::string gismoText(const std::array<std::string, 3>& knots, const Int3& degrees, int components,
                      const std::string& coefficients) {
    std::string text = R"(<xml><Geometry type="TensorBSpline3"><Basis type="TensorBSplineBasis3">)";
    for (int axis = 0; axis < 3; ++axis)
        text += fmt::format(
            R"(<Basis type="BSplineBasis" index="{}"><KnotVector degree="{}">{}</KnotVector></Basis>)",
            axis, degrees[axis], knots[axis]);
    return text + fmt::format(R"(</Basis><coefs geoDim="{}">{}</coefs></Geometry></xml>)",
                              components, coefficients);
}

/// `scale` times the square of the first parameter, on knots of its own.
std::string squareOfU(double scale = 1) {
    const std::string row = fmt::format("0 0 {} {} ", 0.3 * scale, scale);
    return gismoText({"0 0 0 0.3 1 1 1", "0 0 1 1", "0 0 1 1"}, {2, 1, 1}, 1,
                     row + row + row + row);
}

DatasetPtr readTogether(const std::vector<std::string>& files) {
    std::vector<Source> sources;
    for (const std::string& file : files)
        sources.push_back({file});
    sources = withSolutionsAttached(sources);
    EXPECT_EQ(sources.size(), 1);
    return readDataset(sources[0]);
}

TEST(SplineFiles, ProbesMatchMfemsOwnValues) {
    SKIP_WITHOUT_REAL_DATA();
    for (const std::string name : {"pipe_poisson", "beam_elasticity"}) {
        const std::string base = realData("iga/solutions/" + name);
        const DatasetPtr data = readTogether({base + ".mesh", base + ".gf"});
        const std::string table = readAll(base + ".values.txt");
        const std::vector<std::string_view> lines = split(table, "\n");
        ASSERT_EQ(lines.size(), 25);
        for (std::size_t i = 1; i < lines.size(); ++i) {
            const std::vector<double> row = parseNumbers(lines[i]).value();
            EXPECT_THAT(data->probe({row[0], row[1], row[2]}, 0, 0).value(),
                        testing::Pointwise(
                            testing::DoubleNear(1e-7 * data->fields[0].statistics.range.width()),
                            std::vector(row.begin() + 3, row.end())));
        }
        EXPECT_EQ(runLucida({"probe", base + ".mesh", base + ".gf", "--at", "50,50,50"}).out,
                  "outside\n");
    }
}

TEST(SplineFiles, EveryRealOneOpensAndHangsTogether) {
    SKIP_WITHOUT_REAL_DATA();
    Gpu gpu;
    int count = 0;
    for (const char* folder : {"g2", "geopdes", "gismo", "mfem"})
        for (const auto& entry : std::filesystem::directory_iterator(realData("iga/") + folder)) {
            SCOPED_TRACE(entry.path().filename().string());
            const DatasetPtr data = readDataset({entry.path()});
            EXPECT_GT(coverage(draw(gpu, requestFor(sceneOf(data)))), 0.02);
            // Points that were put in the wrong order would fold the patches, or part them.
            EXPECT_GT(data->fields[0].statistics.range.low, -0.1);
            const Body& body = *dynamic_cast<const SplineModel&>(*data).geometry()->boundary();
            EXPECT_EQ(body.hidesItsInside(), body.isClosed());
            for (const CadEdge& edge : body.edges())
                ASSERT_LT(edge.gap, 2e-3 * data->bounds().diagonal());
            ++count;
        }
    EXPECT_EQ(count, 21);
}

TEST(SplineFiles, ASolutionMayHaveKnotsAndAFormatOfItsOwn) {
    const TempFolder folder;
    const DatasetPtr data = readTogether(
        {folder.write("ring.g2", ringInGoTools), folder.write("results/heat.xml", squareOfU())});
    EXPECT_EQ(data->fields[0].name, "heat");
    Random random;
    for (int i = 0; i < 50; ++i) {
        const Vec3 point = random.vector(0, 1) * Vec3(2, 2, 3);
        const double u = std::hypot(point.x, point.y) - 1;
        const auto value = data->probe(point, 0, 0);
        ASSERT_EQ(value.has_value(), u > 0 && u < 1);
        EXPECT_NEAR(value ? value->at(0) : u * u, u * u, 1e-11);
    }
}

TEST(SplineFiles, NumberedSolutionsAreTimeStepsAndMoveWithTheirScene) {
    const TempFolder folder;
    const std::vector<Source> sources =
        withSolutionsAttached({{folder.write("a/ring.g2", ringInGoTools)},
                               {folder.write("a/heat_10.xml", squareOfU(8))},
                               {folder.write("a/heat_9.xml", squareOfU(4))}});
    Workspace workspace;
    workspace.scene.addData(sources[0], readDataset(sources[0]));
    saveWorkspace(folder / "a/ring.lucida", workspace);
    std::filesystem::rename(folder / "a", folder / "b");
    const DatasetPtr data =
        loadWorkspace(folder / "b/ring.lucida", loadSampleOrFile).scene.root().children.at(0)->data;
    ASSERT_TRUE(data);
    EXPECT_EQ(data->timeSteps(), 2);
    EXPECT_EQ(data->fields[0].name, "heat");
    EXPECT_NEAR(data->fields[0].statistics.range.high, 8, 1e-5);
    EXPECT_NEAR(data->probe({0.9, 1.2, 1}, 0, 0)->at(0), 1, 1e-11);
    EXPECT_NEAR(data->probe({0.9, 1.2, 1}, 0, 1)->at(0), 2, 1e-11);
}

TEST(SplineFiles, ATrimCurveMayHaveSeveralSpans) {
    // The unit square within a closed quadratic, whose corners are cut by parabolas.
    const TempFolder folder;
    const DatasetPtr data = readDataset({folder.write("plate.g2", R"(210 1 0 0
200 3 0  2 2 0 0 1 1  2 2 0 0 1 1  0 0 0  1 0 0  0 1 0  1 1 0
1  1 1e-6  1 100 0
2 0  6 3  0 0 0 1 2 3 4 4 4  0.5 0  1 0  1 1  0 1  0 0  0.5 0
)")});
    Gpu gpu;
    FrameRequest request = requestFor(sceneOf(data, {"spline.patch-borders=false"}), Int2(200));
    request.camera = {{0.5, 0.5, 5}, {0.5, 0.5, 0}, {0, 1, 0}, 30, 2};
    EXPECT_NEAR(4 * coverage(draw(gpu, request)), 1 - 4 * (0.125 / 3), 0.01);
}

TEST(SplineFiles, ASceneOfTheFirstVersionOpensWhole) {
    const Workspace saved =
        loadWorkspace(sourceFolder() / "tests/fixtures/version-1-splines.lucida", loadSampleOrFile);
    EXPECT_THAT(saved.warnings, IsEmpty());
    const Node& pipe = *saved.scene.root().children.at(0);
    EXPECT_TRUE(showsVolume(pipe));
    EXPECT_THAT(pipe.get(spline_property::isovalues), ElementsAre(25, 50));
    EXPECT_EQ(pipe.get(spline_property::boundaryOpacity), 0.3);
    EXPECT_EQ(splinesOf(pipe).material().modulus, 70000);
    EXPECT_EQ(splinesOf(pipe).deformation().scale, 100);
    EXPECT_EQ(saved.scene.root().children.at(1)->get(line_property::to), Vec3(100, 0, 60));
}

TEST(SplineFiles, AVectorIsToldFromASecondGeometryOrNamedAsEither) {
    const TempFolder folder;
    const std::string ring = folder.write("ring.g2", ringInGoTools);
    const auto box = [&](double size, double height) {
        return folder.write("box.xml",
                            gismoText({"0 0 1 1", "0 0 1 1", "0 0 1 1"}, Int3(1), 3,
                                      fmt::format("0 0 0  {0} 0 0  0 {0} 0  {0} {0} 0  0 0 {1}  "
                                                  "{0} 0 {1}  0 {0} {1}  {0} {0} {1}",
                                                  size, height)));
    };
    const auto attaches = [&](const std::string& name) {
        const std::vector<Source> sources =
            withSolutionsAttached(withSolutionsAttached({{ring}, Source::parse(name)}));
        EXPECT_TRUE(readDataset(sources.back()));
        return sources.size() == 1;
    };
    EXPECT_FALSE(attaches(box(2, 2)));
    EXPECT_TRUE(attaches(box(2, 2) + ":solution"));
    EXPECT_TRUE(attaches(box(2, 0)));
    EXPECT_TRUE(attaches(box(0.01, 0.01)));
    EXPECT_FALSE(attaches(box(0.01, 0.01) + ":geometry"));
}

TEST(SplineFiles, MirroredPatchesAreSoundAndFoldedOnesAreFlagged) {
    const TempFolder folder;
    const auto cube = [&](const char* corners) {
        return readDataset({folder.write(
            "cube.xml", gismoText({"0 0 1 1", "0 0 1 1", "0 0 1 1"}, Int3(1), 3, corners))});
    };
    const DatasetPtr mirrored = cube("1 0 0  0 0 0  1 1 0  0 1 0  1 0 1  0 0 1  1 1 1  0 1 1");
    EXPECT_THAT(mirrored->warnings, IsEmpty());
    EXPECT_NEAR(mirrored->probe(Vec3(0.5), 0, 0)->at(0), 1, 1e-12);
    const DatasetPtr wedge = cube("0 0 0  0 0 0  0 1 0  1 1 0  0 0 1  0 0 1  0 1 1  1 1 1");
    EXPECT_THAT(wedge->warnings, IsEmpty());
    EXPECT_TRUE(wedge->probe({1e-4, 2e-4, 0.5}, 0, 0));
    EXPECT_THAT(cube("0 0 0  1 0 0  0 1 0  1 1 0  0 0 1  1 0 1  0 1 1  0.2 0.2 0.2")->warnings,
                ElementsAre(HasSubstr("1 of its elements is inverted")));
}

TEST(SplineFiles, ErrorsNameThePatchAndTheCause) {
    const TempFolder folder;
    const auto secondWith = [&](const char* from, const char* to) {
        const std::string path = folder.write(
            "two.g2", ringInGoTools + std::regex_replace(ringInGoTools, std::regex(from), to));
        return errorOf([&] { readDataset({path}); });
    };
    EXPECT_THAT(secondWith("0 0 0 1 1 1", "0 0 0 1 0.5 1"),
                HasSubstr("two.g2: patch 2: its knots decrease, from 1 to 0.5"));
    EXPECT_THAT(secondWith("0 2 3 1", "0 2 3 0"), HasSubstr("patch 2: weight 12 is 0"));
    EXPECT_THAT(secondWith("0 2 3 1", ""), HasSubstr("patch 2: it is cut off"));
    EXPECT_THAT(secondWith("\n3 3\n", "\n99999999 3\n"),
                HasSubstr("patch 2: it is cut off, or a count is wrong"));

    const std::string ring = folder.write("ring.g2", ringInGoTools);
    const auto solutionWith = [&](const char* from, const char* to) {
        return errorOf([&] {
            readTogether({ring, folder.write("u.xml", std::regex_replace(squareOfU(),
                                                                         std::regex(from), to))});
        });
    };
    EXPECT_THAT(solutionWith("0.3 1 1 1", "0.3 2 2 2"),
                HasSubstr("u.xml: patch 1: parameter 1 runs from 0 to 2"));
    EXPECT_THAT(solutionWith("</coefs>", "7</coefs>"),
                HasSubstr("patch 1: its knots call for 16 control points"));
    EXPECT_THAT(errorOf([&] { readDataset({folder.write("u.xml", squareOfU())}); }),
                HasSubstr("name its geometry before it"));
}

TEST(SplineFiles, DamageGivesAnErrorOrAModel) {
    SKIP_WITHOUT_REAL_DATA();
    const TempFolder folder;
    Random random;
    for (const Path name :
         {"gismo/thbcube.xml", "gismo/cylinder.xml", "geopdes/geo_thick_ring.txt",
          "mfem/pipe-nurbs.mesh", "mfem/square-disc-nurbs-patch.mesh", "g2/winglet_from_step.g2"}) {
        const std::string text = readAll(realData("iga/" + name.string()));
        for (int i = 0;
             i < (text.size() > 10'000 ? 20 : 60) * (std::getenv("LUCIDA_TEST_THOROUGH") ? 20 : 1);
             ++i) {
            const std::string path = folder.write(name.filename(), random.damaged(text));
            EXPECT_THAT(errorOf([&] { readDataset({path}); }),
                        testing::AnyOf(IsEmpty(), HasSubstr(path)));
        }
    }
}

TEST(Hierarchies, RepeatedKnotsCannotAskForGigabytes) {
    KnotVector basis{.knots = std::vector<double>(500, 0.0)};
    basis.knots.resize(1000, 1);
    EXPECT_THAT(errorOf([&] {
                    flattened({{basis, basis, basis}}, {}, true);
                }),
                HasSubstr("more than 250000000 numbers"));
}

TEST(Hierarchies, TruncatedFunctionsSumToOneAndPlainOnesDoNot) {
    // Of 6 × 6 quadratics, the 4 that lie within a refined quarter give way to 16.
    const KnotVector basis{2, {0, 0, 0, 1, 2, 3, 4, 4, 4}};
    const SplineNet ones{{basis, basis}, 1, std::vector<double>(36 - 4 + 16, 1.0)};
    const std::vector<RefinedBox> boxes{{1, {0, 0, 0}, {4, 4, 1}}};
    EXPECT_THAT(flattened(ones, boxes, true).coefficients,
                testing::Each(testing::DoubleNear(1, 1e-14)));
    EXPECT_GT(std::ranges::max(flattened(ones, boxes, false).coefficients), 1.1);
    EXPECT_THAT(errorOf([&] { flattened(ones, {}, true); }),
                HasSubstr("call for 36 control points"));
}

} // namespace
} // namespace lucida::test
