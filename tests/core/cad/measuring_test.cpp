// Picking and measuring on exact geometry, and the exploded view.

#include "core/cad/cad_model.h"
#include "core/cad/picking.h"
#include "core/scene/explosion.h"
#include "core/scene/gauges.h"
#include "core/scene/scene_file.h"
#include "samples/cad_shapes.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <numbers>

namespace lucida::test {
namespace {

constexpr double pi = std::numbers::pi;

/// A wedge with a side at 30 degrees and two bores, from a z of 0 to 5.
Scene wedge() {
    const double rise = 40 * std::tan(pi / 6);
    return sceneOf(assemble(
        {.root = {.body = 0},
         .bodies = {plate({{0, 0}, {40, 0}, {40, rise}}, {{{25, 5}, 2}, {{33, 11}, 3}}, {0, 5})},
         .unit = "mm"}));
}

Feature seenAt(const Scene& scene, const Vec3& point, const Vec3& from, double reach = 0.2) {
    return featureAlong(scene, {point + 100.0 * glm::normalize(from), -glm::normalize(from)},
                        {reach, 0})
        .value();
}

double distanceBetween(const Feature& a, const Feature& b) {
    const std::array<Vec3, 2> ends = spanBetween(a, b);
    return glm::distance(ends[0], ends[1]);
}

std::string angleBetween(const Feature& a, const Feature& b) {
    return formatAngle({std::make_shared<Node>(makeAngle(cornerBetween(a, b).value()))});
}

TEST(CadPicking, RaysMeetATorusExactly) {
    const Body ring(turned({{7, -2, 2}, {7, 2, 2}, {3, 2, 2}, {3, -2, 2}}));
    const auto outside = [](const Vec3& p) {
        return std::hypot(std::hypot(p.x, p.y) - 5, p.z) - 2;
    };
    Random random;
    int hits = 0;
    for (int i = 0; i < 400; ++i) {
        const Vec3 way = glm::normalize(random.vector());
        const Ray ray{random.vector(-5, 5) - 20.0 * way, way};
        double t = 0; // By sphere tracing.
        for (int step = 0; step < 5000 && t < 50; ++step)
            t += outside(ray.at(t));
        const std::optional<BodyPoint> hit = firstHit(ring, ray, {0, infinity});
        ASSERT_EQ(hit.has_value(), t < 50) << i;
        hits += hit ? 1 : 0;
        EXPECT_NEAR(hit ? hit->t : t, t, 1e-7);
    }
    EXPECT_GT(hits, 100);
    EXPECT_TRUE(near(ring.bounds().high, {7, 7, 2}, 1e-6));
}

TEST(CadMeasuring, AreasAreExact) {
    const Body bored(
        plate({{5, -4, 1}, {5, 4, 1}, {-5, 4, 1}, {-5, -4, 1}}, {{{1, 0}, 2}}, {0, 3}));
    EXPECT_NEAR(areaOf(bored.faces().back()), 80 - (4 - pi) - 4 * pi, 1e-9);
    EXPECT_NEAR(areaOf(bored.faces()[8]), 2 * pi * 2 * 3, 1e-9);
    EXPECT_NEAR(areaOf(Body(turned({{0, 0}, {3, 0}, {0, 4}})).faces()[1]), pi * 3 * 5, 1e-9);
}

TEST(CadMeasuring, DistancesSnapToCornersCentresAxesAndPlanes) {
    const Scene scene = wedge();
    const Vec3 above(0.1, -0.3, 1);
    const Feature corner = seenAt(scene, {39.9, 0.1, 5}, above);
    EXPECT_TRUE(near(corner.point, {40, 0, 5}));
    const Feature smallRim = seenAt(scene, {25, 7.1, 5}, above);
    const Feature largeRim = seenAt(scene, {36.1, 11, 5}, above);
    EXPECT_NEAR(distanceBetween(smallRim, largeRim), 10, 1e-9);
    EXPECT_NEAR(distanceBetween(smallRim, corner), std::hypot(15, 5), 1e-9);
    EXPECT_NEAR(
        distanceBetween(seenAt(scene, {25, 7, 3}, above), seenAt(scene, {33, 14, 1}, above)), 10,
        1e-9);
    EXPECT_NEAR(
        distanceBetween(seenAt(scene, {20, 3, 5}, above), seenAt(scene, {37, 3, 0}, -above)), 5,
        1e-9);
    EXPECT_NEAR(distanceBetween(smallRim, seenAt(scene, {12, 0, 2}, {0, -1, 0})), 5, 1e-9);
    EXPECT_NEAR(distanceBetween(seenAt(scene, {20, 3, 5}, above), seenAt(scene, {37, 3, 5}, above)),
                17, 1e-9);
}

TEST(CadMeasuring, AnglesOpenTowardsWhatWasPicked) {
    const Scene scene = wedge();
    const Vec3 onSlope(20, 20 * std::tan(pi / 6), 2);
    const Feature base = seenAt(scene, {12, 0, 2}, {0, -1, 0});
    const Feature slope = seenAt(scene, onSlope, {0, 1, 0});
    const Feature slopeEdge = seenAt(scene, onSlope + Vec3(0, -0.05, 3), {0, 0, 1});
    EXPECT_EQ(angleBetween(base, slope), "30°");
    EXPECT_EQ(angleBetween(seenAt(scene, {40, 9, 2}, {1, 0, 0}), slope), "60°");
    EXPECT_EQ(angleBetween(seenAt(scene, {15, 0.05, 5}, {0, 0, 1}), slopeEdge), "30°");
    EXPECT_EQ(angleBetween(base, slopeEdge), "30°");
    EXPECT_EQ(angleBetween(base, base), "0°");
}

TEST(CadMeasuring, RadiiFollowTheNodesScale) {
    Scene scene = wedge();
    scene.set(firstNode, node_property::scale, Vec3(2));
    const auto radiusOf = [&](const Feature& feature) {
        return formatRadius({std::make_shared<Node>(makeRadius(feature))}, scene);
    };
    EXPECT_EQ(radiusOf(seenAt(scene, {50, 14.1, 10}, {0, -0.3, 1})), "R 4 mm  ·  Ø 8 mm");
    EXPECT_EQ(radiusOf(seenAt(scene, {66, 28, 5}, {0, -0.3, 1})), "R 6 mm  ·  Ø 12 mm");
    EXPECT_FALSE(seenAt(scene, {40, 6, 10}, {0, 0, 1}).centre);
}

TEST(CadScenes, AnExplodedAssemblyIsPickedWhereItIsSeen) {
    CadShapes shapes{.bodies = {plate({{1, -1}, {1, 1}, {-1, 1}, {-1, -1}}, {}, {-1, 1})}};
    for (const double x : {0, 2, 4})
        shapes.root.children.push_back({.placement = affine(Mat3(1), {x, 0, 0}), .body = 0});
    Scene scene = sceneOf(assemble(std::move(shapes)));
    scene.set(firstNode, assembly_property::explode, 1.5);
    EXPECT_TRUE(near(scene.bounds().high, {8, 1, 1}));
    EXPECT_TRUE(near(scene.bounds().low, {-4, -1, -1}));
    EXPECT_TRUE(near(pick(scene, {{7.5, 0, 9}, {0, 0, -1}}).value(), {7.5, 0, 1}));
    EXPECT_FALSE(pick(scene, {{4.5, 0, 9}, {0, 0, -1}}));
}

TEST(CadScenes, TheFirstFormatOpensWhole) {
    const Workspace saved =
        loadWorkspace(sourceFolder() / "tests/fixtures/version-1-cad.lucida", loadSampleOrFile);
    EXPECT_THAT(saved.warnings, IsEmpty());
    const std::vector<NodePtr>& top = saved.scene.root().children;
    ASSERT_EQ(top.size(), 3);
    EXPECT_EQ(top[0]->get(assembly_property::explode), 0.5);
    EXPECT_EQ(top[0]->children[0]->children[0]->shownField()->name, "mean-curvature");
    EXPECT_EQ(formatAngle(saved.scene.placed(top[1]->id)), "45°");
    EXPECT_THAT(formatRadius(saved.scene.placed(top[2]->id), saved.scene), HasSubstr("R 22 mm"));
}

} // namespace
} // namespace lucida::test
