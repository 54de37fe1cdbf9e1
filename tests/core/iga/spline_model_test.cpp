// Refinement, deformation, stress and cells, against formulas.

#include "core/iga/spline_cells.h"
#include "core/iga/spline_properties.h"
#include "core/scene/line_plot.h"
#include "core/scene/probe.h"
#include "core/scene/scene_file.h"
#include "samples/samples.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"
#include "tests/support/spline_solids.h"

namespace lucida::test {
namespace {

SplineVolume randomVolume(Random& random, bool rational) {
    SplineNet net = interpolated({evenKnots(1 + random.below(3), 1 + random.below(3)),
                                  evenKnots(1 + random.below(3), 2),
                                  evenKnots(1 + random.below(2), 1 + random.below(3))},
                                 3, [&](const Vec3&) { return random.vector(); });
    while (rational && net.weights.size() < net.poleCount())
        net.weights.push_back(random.number(0.5, 2));
    return net.toVolume();
}

double valueAt(const Scene& scene, const Vec3& point) {
    return probe(scene, point).at(0).values.at(0);
}

TEST(Refinement, KeepsValuesAndSumsAreExact) {
    Random random;
    for (int trial = 0; trial < 16; ++trial) {
        const SplineVolume a = randomVolume(random, trial % 2 == 1);
        const SplineVolume b = randomVolume(random, trial % 4 > 1);
        const SplineVolume finer = refined(a, commonSpans(a.spans, b.spans));
        const SplineVolume sum = summed(a, b, Mat3(0.7));
        for (int i = 0; i < 10; ++i) {
            const Vec3 place = random.vector(0, 1);
            const Vec3 value = a.jetAt(place).value;
            EXPECT_LT(glm::distance(finer.jetAt(place).value, value), 1e-11);
            EXPECT_LT(glm::distance(sum.jetAt(place).value, value + 0.7 * b.jetAt(place).value),
                      1e-11);
        }

        const Int3 orders(a.spans[0].order(), a.spans[1].order(), a.spans[2].order());
        Poles terms = a.polesOf(Int3(0));
        toPowers(terms, orders - 1);
        const Vec3 at = random.vector();
        Vec4 total(0);
        for (int i = 0; i < std::ssize(terms); ++i)
            total += terms[i] * std::pow(at.x, i % orders.x) *
                     std::pow(at.y, i / orders.x % orders.y) *
                     std::pow(at.z, i / orders.x / orders.y);
        EXPECT_LT(
            glm::distance(pointOf(total), a.jetAt(a.placeIn(Int3(0), (at + 1.0) / 2.0)).value),
            1e-11);
    }
}

TEST(SplineCells, BoundTheirPointsAndValues) {
    Random random;
    for (const DatasetPtr& data : {DatasetPtr(warpedCube().model()), DatasetPtr(tube(0).model()),
                                   loadSampleOrFile({"sample:pipe"})}) {
        const auto& model = dynamic_cast<const SplineModel&>(*data);
        const FieldElements elements(model, model.fields.size() > 4 ? 4 : 0, 0);
        double volume = 0;
        for (const SplineCell& cell : cellsOf(elements)) {
            volume += cell.half().x * cell.half().y * cell.half().z;
            const std::size_t patch = std::ranges::upper_bound(elements.firsts, cell.element) -
                                      elements.firsts.begin() - 1;
            const SplineVolume grid{elements.spans[patch]};
            for (int i = 0; i < 6; ++i) {
                const Vec3 local = Vec3(cell.centre) +
                                   cell.half() * glm::clamp(random.vector(-2, 2), -0.9999, 0.9999);
                const Vec3 place = grid.placeIn(
                    grid.elementAt(cell.element - elements.firsts[patch]), (local + 1.0) / 2.0);
                const Vec4 point(
                    elements.toOwn(elements.shape->patches()[patch].volume.jetAt(place).value), 1);
                const double value = (elements.field.valueAt(patch, place) - elements.valueOrigin) /
                                     elements.valueUnit;
                for (const glm::vec4& plane : cell.planes)
                    ASSERT_LE(std::abs(glm::dot(Vec4(plane), point)), 1);
                ASSERT_NEAR(glm::dot(Vec4(cell.trend), point), value, cell.bend);
                ASSERT_TRUE((Range{cell.values.x, cell.values.y}).contains(value));
            }
        }
        EXPECT_DOUBLE_EQ(volume, double(elements.count()));
    }
}

TEST(SplineStress, InThePipeIsLames) {
    Scene scene = sceneOf(loadSampleOrFile({"sample:pipe"}));
    Random random;
    for (int i = 0; i < 30; ++i) {
        const double radius = random.number(50, 100);
        const double radial = 100.0 / 3 * (1 - 1e4 / radius / radius);
        const double hoop = 100.0 / 3 * (1 + 1e4 / radius / radius);
        const double axial = 0.3 * (radial + hoop);
        const double stress =
            std::hypot(radial - hoop, hoop - axial, axial - radial) / std::sqrt(2);
        EXPECT_NEAR(
            valueAt(scene, rotation({0, 0, 1}, random.number(0, 250)) * Vec3(radius, 0, 40)),
            stress, 1e-4 * stress);
    }

    // The colours and the isovalues keep their places in the range.
    apply(scene, {"spline.isovalues=100", "spline.youngs-modulus=70000"});
    const NodePtr node = scene.find(firstNode);
    EXPECT_NEAR(node->shownField()->statistics.range.high, 231.32 / 3, 0.01);
    EXPECT_NEAR(node->get(spline_property::transfer).colorRange().high, 231.32 / 3, 0.01);
    EXPECT_NEAR(node->get(spline_property::isovalues).at(0), 100.0 / 3, 1e-4);
}

TEST(SplineStress, InAPlateDependsOnWhetherItCanThin) {
    const std::vector bases(2, evenKnots(1));
    // A bar that is pulled to a strain of 1%, and narrows freely.
    const DatasetPtr plate = std::make_shared<SplineModel>(
        std::vector{
            interpolated(bases, 2, [](const Vec3& p) { return Vec3(2 * p.y, p.x + p.y, 0); })},
        std::vector<SolutionNets>{{"u", {{interpolated(bases, 2, [](const Vec3& p) {
                                       return Vec3(0.02 * p.y, -0.0025 * (p.x + p.y), 0);
                                   })}}}});
    Scene scene = sceneOf(plate, {"spline.field=u-von-mises", "spline.youngs-modulus=1000",
                                  "spline.poissons-ratio=0.25"});
    EXPECT_NEAR(valueAt(scene, {1, 1, 0}), std::hypot(10, 2, 8) / std::sqrt(2), 1e-9);
    apply(scene, {"spline.plane-stress=true"});
    EXPECT_NEAR(valueAt(scene, {1, 1, 0}), 10, 1e-9);
}

TEST(SplineDeformation, MovesThePointsAndLeavesTheStress) {
    Scene scene;
    scene.addData({"sample:pipe"}, loadSampleOrFile({"sample:pipe"}));
    const double atBore = valueAt(scene, {50, 0, 10});
    apply(scene, {"spline.deformation=500"});
    const double bore = 50 + 500 * 1.3 / 210'000 * 100.0 / 3 * (0.4 * 50 + 1e4 / 50);
    EXPECT_THAT(probe(scene, {bore - 0.01, 0, 10}), IsEmpty());
    EXPECT_NEAR(valueAt(scene, {bore + 1e-6, 0, 10}), atBore, 1e-3);
    EXPECT_NEAR(pick(scene, {{0, 0, 10}, {0, 1, 0}}).value().y, bore, 1e-6);
    EXPECT_GT(scene.bounds().high.y, 114.4);

    const TempFolder folder;
    saveWorkspace(folder / "pipe.lucida", {.scene = scene});
    EXPECT_NEAR(valueAt(loadWorkspace(folder / "pipe.lucida", loadSampleOrFile).scene,
                        {bore + 1e-6, 0, 10}),
                atBore, 1e-3);
}

TEST(SplineSettings, TheBoundaryOpensUpUnlessItsOpacityWasChosen) {
    Scene scene = sceneOf(tube(0.3).model(), {"spline.isovalues=0.5, 0.7"});
    const auto opacity = [&] {
        return scene.find(firstNode)->get(spline_property::boundaryOpacity);
    };
    EXPECT_EQ(opacity(), 0.1);
    apply(scene, {"spline.isovalues=none"});
    EXPECT_EQ(opacity(), 1);
    apply(scene, {"spline.boundary-opacity=0.4", "spline.style=volume"});
    EXPECT_EQ(opacity(), 0.4);
    EXPECT_THAT(errorOf([&] { apply(scene, {"spline.isovalues=1,two"}); }),
                HasSubstr("up to 32 numbers"));
}

TEST(LinePlots, LeaveGapsOutsideAndKeepNamesAsText) {
    const std::shared_ptr<SplineModel> model = tube(0.3).model();
    model->fields[0].name = "=a,\"b\"";
    EXPECT_EQ(LinePlot(sceneOf(model), {-1, 0, 0.5}, {1, 0, 0.5}, 5).csv(),
              "distance,x,y,z,\"'=a,\"\"b\"\"\"\n0,-1,0,0.5,1.25\n0.5,-0.5,0,0.5,0.5\n1,0,0,0.5,\n"
              "1.5,0.5,0,0.5,0.5\n2,1,0,0.5,1.25\n");
    EXPECT_THAT(runLucida({"probe", "sample:pipe", "--field", "displacement", "--at", "50,0,1",
                           "--to", "100,0,1", "--points", "3"})
                    .out,
                testing::StartsWith("distance,x,y,z,displacement,displacement-x,displacement-y,"
                                    "displacement-z\n0,50,0,1,0.0453968"));
}

} // namespace
} // namespace lucida::test
