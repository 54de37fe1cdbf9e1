// Cells against their geometry, against VTK, and over time.

#include "core/cells/arrows.h"
#include "core/cells/cell_properties.h"
#include "core/scene/clip_plane.h"
#include "core/scene/line_plot.h"
#include "core/scene/probe.h"
#include "core/scene/scene_file.h"
#include "samples/samples.h"
#include "tests/support/cell_meshes.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

#include <vtkGenericCell.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <atomic>
#include <numbers>
#include <numeric>

namespace lucida::test {
namespace {

using enum CellType;
namespace property = cells_property;

const Box cube{Vec3(-1), Vec3(1)};

double linear(const Vec3& p) {
    return 3 + p.x + 2 * p.y - 0.5 * p.z;
}

double square(const Vec3& p) {
    return glm::dot(p, p);
}

double areaOf(const CellFacets& facets) {
    double area = 0;
    for (const glm::uvec3& at : facets.triangles) {
        const Vec3 first(facets.vertices[at.x].position);
        area += glm::length(glm::cross(Vec3(facets.vertices[at.y].position) - first,
                                       Vec3(facets.vertices[at.z].position) - first)) /
                2;
    }
    return area;
}

double lengthOf(const CellFacets& facets, const std::vector<glm::uvec2>& lines) {
    double length = 0;
    for (const glm::uvec2& at : lines)
        length += glm::distance(facets.vertices[at.x].position, facets.vertices[at.y].position);
    return length;
}

ShownCells shownOf(const CellBlock& block, const std::vector<std::string>& settings = {}) {
    return {*sceneOf(CellModel::of({block}), settings).find(firstNode), 0};
}

TEST(CellSplitting, MixedCellsFitWithNoCracks) {
    for (const bool quadratic : {false, true}) {
        const ShownCells shown = shownOf(mixedBlock(4, linear, quadratic));
        const Simplices& split = *shown.body->simplices;
        double volume = 0;
        for (std::uint32_t i = 0; i < split.all.size(); ++i) {
            const glm::dmat4x3 at = shown.body->cornersOf(split.all[i]);
            const double own =
                glm::determinant(Mat3(at[1] - at[0], at[2] - at[0], at[3] - at[0])) / 6;
            ASSERT_GT(own, 0);
            volume += own;
            for (int side = 0; side < 4; ++side)
                if (const std::uint32_t other = split.neighbours[i][side];
                    other != Simplices::none) {
                    ASSERT_TRUE(glm::any(glm::equal(split.neighbours[other], glm::uvec4(i))));
                }
        }
        EXPECT_NEAR(volume, 8, 1e-6);
        EXPECT_NEAR(areaOf(skinOf(shown)), 24, 1e-6); // A crack would add its two sides.
    }
}

TEST(CellSplitting, AGridMakesFiveTetrahedraOfEachCellAndKeepsItsOwnEdges) {
    const ShownCells shown = shownOf(hexBlock({4, 3, 5}, cube, linear));
    EXPECT_EQ(shown.body->simplices->all.size(), 5U * 60);
    const CellFacets skin = skinOf(shown);
    EXPECT_NEAR(lengthOf(skin, skin.outline), 12 * 2, 1e-5);
    EXPECT_NEAR(lengthOf(skin, skin.edges), 12 * 2 + 4 * (3 + 2 + 4) * 2, 1e-4);
}

TEST(CellSplitting, CollapsedHexahedraAndShellsOfEveryKindHaveTheirSizes) {
    CellBlock block{.points = {{0, 0, 0},
                               {1, 0, 0},
                               {1, 1, 0},
                               {0, 1, 0},
                               {0, 0, 1},
                               {1, 0, 1},
                               {1, 1, 1},
                               {0.5, -1, 0}}};
    const auto sizeOf = [&](int type, const std::vector<std::int64_t>& nodes) {
        block.cells = {};
        block.cells.add(type, nodes);
        const ShownCells shown = shownOf(block);
        double size = 0;
        for (const Simplex& simplex : shown.body->simplices->all)
            size += shown.body->sizeOf(simplex);
        return size;
    };
    EXPECT_NEAR(sizeOf(12, {0, 1, 2, 2, 4, 5, 6, 6}), 0.5, 1e-9);
    EXPECT_NEAR(sizeOf(12, {0, 1, 2, 3, 4, 4, 4, 4}), 1.0 / 3, 1e-9);
    EXPECT_NEAR(sizeOf(8, {0, 1, 3, 2}), 1, 1e-9);
    EXPECT_NEAR(sizeOf(7, {0, 7, 1, 2, 3}), 1.5, 1e-6);
    EXPECT_NEAR(sizeOf(6, {7, 0, 1, 3, 2}), 1.5, 1e-9);
    EXPECT_NEAR(sizeOf(4, {0, 1, 2, 6}), 3, 1e-9);
    EXPECT_EQ(sizeOf(2, {0, 1, 2}), 3);
}

TEST(CellProbe, MatchesVtkInDistortedCellsOfEveryType) {
    Random random;
    for (const CellType type : {Tetrahedron, Hexahedron, Wedge, Pyramid, Tetrahedron10,
                                Hexahedron20, Hexahedron27, Wedge15, Wedge18}) {
        const vtkNew<vtkGenericCell> truth;
        truth->SetCellType(int(type));
        CellBlock block;
        std::vector<std::int64_t> nodes;
        for (int i = 0; i < truth->GetNumberOfPoints(); ++i) {
            const double* place = truth->GetParametricCoords() + 3L * i;
            block.points.push_back(Vec3(place[0], place[1], place[2]) + 0.05 * random.vector());
            truth->GetPoints()->SetPoint(i, &block.points.back().x);
            nodes.push_back(i);
        }
        block.cells.add(type, nodes);
        addPointField(block, "f", [&](const Vec3&) { return random.number(); });
        const auto model = CellModel::of({block});
        for (int i = 0; i < 40; ++i) {
            const Vec3 place = random.vector(0.005, 0.33);
            Vec3 point;
            int part = 0;
            std::vector<double> weights(nodes.size());
            truth->EvaluateLocation(part, &place.x, &point.x, weights.data());
            const double value = std::inner_product(weights.begin(), weights.end(),
                                                    block.arrays[0].values.begin(), 0.0);
            ASSERT_NEAR(model->probe(point, 0, 0, false).value().at(0), value, 1e-5) << int(type);
        }
        EXPECT_FALSE(model->probe(Vec3(-0.2), 0, 0, false));
    }
}

TEST(CellProbe, IsExactForFieldsThatTheCellsCanHoldEvenFarFromTheOrigin) {
    Random random;
    CellBlock far = mixedBlock(3, linear);
    for (Vec3& point : far.points)
        point += 1e8;
    const auto flat = CellModel::of({far});
    const auto curved = CellModel::of({mixedBlock(3, square, true)});
    for (int i = 0; i < 200; ++i) {
        const Vec3 point = i < 8 ? cube.corners()[i] : random.vector();
        ASSERT_NEAR(flat->probe(point + 1e8, 0, 0, false).value()[0], linear(point), 1e-5);
        ASSERT_NEAR(curved->probe(point, 0, 0, false).value()[0], square(point), 1e-5);
    }
    const LinePlot plot(sceneOf(curved), Vec3(0), {0, 0, 1.5}, 4);
    EXPECT_NEAR(plot.series.at(0).values[1].value(), 0.25, 1e-6);
    EXPECT_FALSE(plot.series[0].values[3]);
}

TEST(CellQuantities, AreThoseOfTheTensorInItsPrincipalAxes) {
    Random random;
    for (int i = 0; i < 50; ++i) {
        const Vec3 own = i == 0 ? Vec3(2) : random.vector(-9, 9);
        const Mat3 turn = rotation(random.vector(), random.number(0, 180));
        const glm::mat3 t(turn * scaling(own) * glm::transpose(turn));
        for (const std::vector<float>& listed :
             {std::vector{t[0][0], t[1][1], t[2][2], t[0][1], t[1][2], t[0][2]},
              std::vector(&t[0][0], &t[0][0] + 9)}) {
            const std::vector<CellQuantity> all = CellQuantity::allOf(0, int(listed.size()));
            EXPECT_NEAR(all[1].of(listed),
                        glm::distance(own, Vec3(own.y, own.z, own.x)) / std::sqrt(2), 1e-4);
            EXPECT_NEAR(all[2].of(listed), std::max({own.x, own.y, own.z}), 1e-4);
            EXPECT_NEAR(all[3].of(listed), std::min({own.x, own.y, own.z}), 1e-4);
        }
    }
}

TEST(CellFaults, AreCountedAndTheRestIsDrawn) {
    CellBlock block{.points = {{0, 0, 0},
                               {1, 0, 0},
                               {0, 1, 0},
                               {0, 0, 1},
                               {0, 0, -1},
                               {1, 1, 0},
                               {NAN, 0, 0},
                               {1, 1, 1}}};
    for (const std::vector<std::int64_t>& nodes : {std::vector<std::int64_t>{0, 1, 2, 3},
                                                   {1, 2, 0, 3},
                                                   {0, 1, 2, 4},
                                                   {0, 1, 2, 5},
                                                   {0, 1, 2, 6},
                                                   {1, 2, 3, 7}})
        block.cells.add(Tetrahedron, nodes);
    block.cells.add(41, {});
    block.arrays.push_back({"f", false, 1, {1, 2, 3, 4, 5, 6, 7, NAN}});
    const auto model = CellModel::of({block});
    EXPECT_THAT(model->warnings,
                ElementsAre(HasSubstr("1 cell is inverted"), HasSubstr("1 cell is flat"),
                            HasSubstr("1 cell is repeated"), HasSubstr("not finite"),
                            HasSubstr("unknown type"), HasSubstr("has NaN")));
    EXPECT_EQ(model->fields[0].statistics.range, (Range{1, 6}));
    EXPECT_NEAR(model->probe({0.1, 0.1, -0.5}, 0, 0, false).value()[0], 3.3, 1e-6);

    block.cells.add(Line, std::array<std::int64_t, 2>{0, 8});
    EXPECT_THAT(errorOf([&] { CellModel::of({block}); }),
                HasSubstr("cell 7 names point 8, which is out of range"));
}

TEST(CellFields, TheFirstShownIsOneThatVariesAndBlocksShareItsRange) {
    CellBlocks blocks{hexBlock(Int3(2), cube, [](const Vec3&) { return 1; }),
                      hexBlock(Int3(2), {Vec3(2), Vec3(3)}, [](const Vec3&) { return 1; })};
    for (CellBlock& block : blocks) {
        addPointField(block, "GlobalNodeId", linear);
        addPointField(block, "x", [](const Vec3& p) { return p.x; });
    }
    const Scene scene = sceneOf(CellModel::of(blocks));
    ASSERT_EQ(scene.find(firstNode)->children.size(), 2U);
    for (const NodePtr& block : scene.find(firstNode)->children) {
        EXPECT_EQ(block->shownField()->name, "x");
        EXPECT_EQ(block->get(property::transfer).colorRange(), (Range{-1, 3}));
    }
    EXPECT_NEAR(probe(scene, Vec3(2.25)).at(0).values[0], 2.25, 1e-6);
}

TEST(CellFacets, SectionsHaveTheAreaAndTheFieldOfTheirPlane) {
    const ShownCells shown = shownOf(mixedBlock(4, linear));
    // A regular hexagon, a plane between cells, and both outer faces.
    for (const auto& [plane, area] : {std::pair{Vec4(1, 1, 1, 0), 3 * std::sqrt(3.0)},
                                      {Vec4(0, 0, 1, 0), 4.0},
                                      {Vec4(0, 0, 1, 1), 4.0},
                                      {Vec4(0, 0, 1, -1), 4.0}}) {
        const CellFacets section = sectionOf(shown, plane);
        EXPECT_NEAR(areaOf(section), area, 1e-5);
        for (std::size_t i = 0; i < section.vertices.size(); ++i)
            ASSERT_NEAR(section.values[i], linear(section.vertices[i].position), 1e-5);
    }
}

TEST(CellFacets, IsosurfacesLieAtTheirValueAndTheirNormalsConverge) {
    const CellFacets plane = isosurfaceOf(shownOf(mixedBlock(3, linear)), 3.4);
    ASSERT_THAT(plane.vertices, Not(IsEmpty()));
    for (const auto& [position, normal] : plane.vertices) {
        ASSERT_NEAR(linear(position), 3.4, 1e-5);
        ASSERT_TRUE(near(normal, glm::normalize(Vec3(1, 2, -0.5)), 1e-5));
    }
    double before = 0.3;
    for (const int side : {10, 20}) {
        const CellFacets ball =
            isosurfaceOf(shownOf(hexBlock(Int3(side), cube, square, 0.2)), 0.49);
        double error = 0;
        for (const auto& [position, normal] : ball.vertices)
            error += glm::distance(normal, glm::normalize(position)) / double(ball.vertices.size());
        EXPECT_LT(error, 0.6 * std::exchange(before, error));
        EXPECT_NEAR(areaOf(ball), 4 * std::numbers::pi * 0.49, 30.0 / side / side);
    }
    EXPECT_THAT(
        isosurfaceOf(shownOf(hexBlock(Int3(2), cube, [](const Vec3&) { return 1; })), 1).triangles,
        IsEmpty());
}

TEST(CellFacets, AThresholdKeepsTheCellsThatAreWhollyWithin) {
    const CellBlock block = hexBlock(Int3(8), cube, [](const Vec3& p) { return p.x; });
    EXPECT_NEAR(areaOf(skinOf(shownOf(block, {"cells.threshold=f", "cells.threshold-low=-0.3",
                                              "cells.threshold-high=0.5"}))),
                2 * 4 + 4 * 2 * 0.75, 1e-5);
}

TEST(CellFacets, ArrowsAreEvenInAGradedMeshAndFollowTheField) {
    CellBlock block = hexBlock(Int3(12), cube, linear);
    block.arrays.push_back({"v", false, 3});
    for (Vec3& point : block.points) {
        point = point * glm::abs(point);
        block.arrays.back().values.insert(block.arrays.back().values.end(),
                                          {0, 0, float(2 + point.x)});
    }
    const CellFacets arrows =
        arrowsOf(shownOf(block), {.array = 1, .spacing = 0.2, .lengthPerUnit = 0.05});
    constexpr std::size_t each = 36;
    EXPECT_EQ(arrows.vertices.size(), 1000 * each);
    int inner = 0;
    for (std::size_t i = 0; i < arrows.vertices.size(); i += each) {
        const Vec3 tail = Vec3(arrows.vertices[i].position + arrows.vertices[i + 3].position) / 2.0;
        ASSERT_TRUE(near(arrows.vertices[i + each - 1].position,
                         tail + Vec3(0, 0, 0.05 * (2 + tail.x)), 1e-5));
        inner += glm::all(glm::lessThan(glm::abs(tail), Vec3(0.5))) ? 1 : 0;
    }
    EXPECT_NEAR(inner, 125, 25);
}

TEST(CellSettings, ADeformedShapeIsWhatIsProbedPickedAndMarked) {
    CellBlock block = hexBlock(Int3(3), cube, linear);
    block.arrays.push_back({"displacement", false, 3});
    for (const Vec3& point : block.points)
        block.arrays.back().values.insert(block.arrays.back().values.end(),
                                          {0, 0, float(0.1 * (point.z + 1))});
    Scene scene = sceneOf(CellModel::of({block}), {"cells.deformation=10"});
    EXPECT_NEAR(scene.bounds().high.z, 3, 1e-6);
    EXPECT_NEAR(probe(scene, {0, 0, 2}).at(0).values[0], linear({0, 0, 0.5}), 1e-5);
    EXPECT_TRUE(near(pick(scene, {{0.1, 0.2, 9}, {0, 0, -1}}).value(), {0.1, 0.2, 3}, 1e-6));
    const auto [least, greatest] = extremesOf(ShownCells(*scene.find(firstNode), 0)).value();
    EXPECT_TRUE(near(least.point, {-1, -1, 3}, 1e-6));
    EXPECT_EQ(greatest.value, 6.5);

    apply(scene, {"cells.deformation=0", "cells.isovalues=3.5"});
    EXPECT_NEAR(linear(pick(scene, {{0.1, -9, 0.2}, {0, 1, 0}}).value()), 3.5, 1e-5);
    apply(scene, {"cells.cuts=slice"});
    scene.add(makeClipPlane({0, -0.5, 0}, {0, 1, 0}));
    EXPECT_NEAR(pick(scene, {{0.1, -9, 0.2}, {0, 1, 0}}).value().y, -0.5, 1e-9);
}

TEST(CellSettings, MarkersAndArrowsGoByWhatIsShown) {
    CellBlock block = hexBlock(Int3(4), cube, [](const Vec3& p) { return p.x; });
    for (const float rise : {0.0F, 0.5F}) {
        block.arrays.push_back({rise == 0 ? "displacement0" : "displacement1", false, 3});
        for (std::size_t i = 0; i < block.points.size(); ++i)
            block.arrays.back().values.insert(block.arrays.back().values.end(), {0, 0, rise});
    }
    const Scene scene =
        sceneOf(CellModel::of({block}),
                {"cells.threshold=f", "cells.threshold-low=-0.6", "cells.threshold-high=0.1"});
    const Node& node = *scene.find(firstNode);
    EXPECT_EQ(node.get(cells_property::displacement), "displacement1");
    const auto [least, greatest] = extremesBelow(scene, node).value();
    EXPECT_EQ(Vec2(least.value, greatest.value), Vec2(-0.5, 0));

    Box reach;
    for (const auto& vertex :
         arrowsOf(shownOf(block), {.array = 2, .spacing = 0.5, .sections = {{0, 0, 1, -0.1}}})
             .vertices)
        reach.extend(Vec3(vertex.position));
    EXPECT_NEAR(reach.low.z, -0.4, 1e-5);
    EXPECT_NEAR(reach.high.z, 0.6, 1e-5);
}

TEST(CellSettings, BlocksMakeOneCurveAndKeepTheFunctionOfTheirOwnField) {
    CellBlocks blocks{hexBlock(Int3(2), cube, linear),
                      hexBlock(Int3(2), {{1, -1, -1}, {3, 1, 1}}, linear)};
    for (CellBlock& block : blocks)
        addPointField(block, "g", [](const Vec3& p) { return 100 * p.y; });
    Scene scene = sceneOf(CellModel::of(blocks));
    const LinePlot plot(scene, {-0.5, 0, 0}, {2.5, 0, 0}, 2);
    ASSERT_EQ(plot.series.size(), 1);
    EXPECT_NEAR(plot.series[0].values[0].value(), linear({-0.5, 0, 0}), 1e-5);
    EXPECT_NEAR(plot.series[0].values[1].value(), linear({2.5, 0, 0}), 1e-5);

    const NodeId second = scene.find(firstNode)->children[1]->id;
    scene.set(second, cells_property::field, "g");
    scene.set(firstNode, cells_property::transfer, TransferFunction());
    EXPECT_EQ(scene.find(second)->get(cells_property::transfer).colorRange(), (Range{-100, 100}));
}

TEST(CellSeriesOverTime, HasOneRangeReadsAheadAndHoldsFewSteps) {

    std::atomic<bool> broken = false;
    CellSource source{
        [&](std::size_t step, const Progress&) -> CellBlocks {
            if (broken)
                throw Error("it is gone");

            return {hexBlock(Int3(2), cube, [&](const Vec3& p) { return p.x * double(step); })};
        },
        std::vector<double>(40), "run.pvd"};
    const auto model = CellModel::open(source);
    EXPECT_EQ(model->fields[0].statistics.range, (Range{-39, 39}));

    std::vector<std::weak_ptr<const BlockStep>> seen;
    for (int step = 0; step < 30; ++step) {
        seen.push_back(model->blockAt(step));

        EXPECT_NEAR(model->probe({0.5, 0, 0}, 0, step, false).value()[0], 0.5 * step, 1e-5);
    }
    for (int wait = 0; wait < 3000 && !model->isReadyAt(31); ++wait)
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    EXPECT_TRUE(model->isReadyAt(30) && model->isReadyAt(31));
    EXPECT_LE(std::ranges::count_if(seen, [](const auto& step) { return !step.expired(); }),
              StepStream::mostHeld);
    const auto earlier = model->blockAt(29);
    EXPECT_EQ(earlier->body, model->blockAt(30)->body); // A mesh that stands still is shared.

    broken = true;
    TimeGoal goal;
    goal.wanted = 5;
    EXPECT_EQ(errorOf([&] { model->catchUp(goal, {}); }), "run.pvd: it is gone");
    EXPECT_EQ(goal.reached, 30);
}

TEST(CellSettings, ASceneOfTheFirstVersionOpensWhole) {
    const Workspace saved =
        loadWorkspace(sourceFolder() / "tests/fixtures/version-1-cells.lucida", loadSampleOrFile);
    EXPECT_THAT(saved.warnings, IsEmpty());
    const Node& node = *saved.scene.root().children.at(0);
    EXPECT_TRUE(showsCellVolume(node) && slicesCells(node));
    EXPECT_EQ(node.shownField()->name, "stress-max-principal");
    EXPECT_THAT(node.get(property::isovalues), ElementsAre(40, 80));
    EXPECT_EQ(node.get(property::opacity), 0.3);
    EXPECT_EQ(node.get(property::thresholdLow), 0.01);
    EXPECT_EQ(cellsOf(node).variation().scale, 25);
}

TEST(CellSamples, TheBracketBendsAsABeamAwayFromItsHoles) {
    Scene scene = sceneOf(loadSampleOrFile({"sample:bracket"}),
                          {"cells.field=stress-xx", "cells.deformation=0"});
    // The moment of 3 kN at 55 mm, on a section 12 wide and 40 deep.
    for (const double height : {-20.0, -8.0, 13.0, 20.0})
        EXPECT_NEAR(probe(scene, {95, 0, 20 + height}).at(0).values[0],
                    3000 * 55 * height / (12 * std::pow(40, 3) / 12), 0.7);
}

} // namespace

} // namespace lucida::test
