// The deformations both ways, the shapes of meshes, and ChainMail.

#include "core/deform/dissection.h"
#include "core/deform/free_form.h"
#include "core/deform/mesh_shape.h"
#include "core/deform/warped_space.h"
#include "core/scene/scene_file.h"
#include "core/scene/scene_properties.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

#include <numbers>

namespace lucida::test {
namespace {

using enum DeformKind;

const Box cube{Vec3(-1), Vec3(1)};

Stage stageWith(DeformKind kind, double amount) {
    Stage stage{kind, affine(Mat3(1), {0, 0, -1}), {0.6, 0.7, 2}, amount};
    if (kind == Free)
        stage.grid = freeForm({{{0.5, 0, 1}, {1.2, 0.2, 1.4}}}, 0.8);
    return stage;
}

TEST(Deformations, EachIsUndoneExactlyAndLosesNoMaterial) {
    Random random;
    for (const DeformKind kind : {Twist, Bend, Pull, Knife, Peel, Retract, Free})
        for (int i = 0; i < 400; ++i) {
            const Stage stage =
                stageWith(kind, random.number(kind <= Pull ? -0.85 : 0.01, kind <= Bend ? 2.5 : 1));
            // A peel's flap takes the room beyond the outer face of its box.
            Vec3 point = random.vector() * Vec3(0.6, 1.4, 1.3) + Vec3(0, 0, 1);
            point.z = kind == Peel ? std::min(point.z, 2.0) : point.z;
            const auto [source, gap] = stage.undo(stage.apply(point));
            ASSERT_TRUE(near(source, point, kind == Free ? 0.03 : 1e-9)) << int(kind);
            ASSERT_LE(gap, 1e-12) << int(kind);
            if (glm::clamp(point, stage.influence().low, stage.influence().high) != point) {
                ASSERT_TRUE(near(stage.apply(point), point)) << int(kind);
            }
            if (kind == Free && i == 20)
                break;
        }
}

TEST(Deformations, HaveTheirStatedSizes) {
    using std::numbers::pi;
    EXPECT_TRUE(near(stageWith(Twist, pi / 2).apply({0.5, 0, 2}), {0, 0.5, 2}));
    EXPECT_TRUE(near(stageWith(Twist, pi).apply({0.5, 0, 1}), {0, 0.5, 1}));
    EXPECT_TRUE(near(stageWith(Bend, pi / 2).apply({0, 0.1, 2}), {4 / pi, 0.1, 4 / pi}));
    EXPECT_TRUE(near(stageWith(Bend, -pi / 2).apply({0, 0, 3}), {-4 / pi - 1, 0, 4 / pi}));
    EXPECT_TRUE(near(stageWith(Pull, 0.5).apply({0, 0, 2}), {0, 0, 3}));
    EXPECT_GT(stageWith(Knife, 1).undo({0.29, 0, 2}).gap, 0);
    EXPECT_LT(stageWith(Knife, 1).undo({0.31, 0, 2}).gap, 0);
    EXPECT_TRUE(near(stageWith(Free, 1).undo({1.2, 0.2, 1.4}).source, {0.5, 0, 1}, 0.01));
}

TEST(Deformations, AKnifeKeepsTheVolume) {
    const Stage knife = stageWith(Knife, 0.8);
    const Box solid{{-0.6, -0.7, 0}, {0.6, 0.7, 2}};
    int inside = 0;
    constexpr int count = 100'000;
    Random random;
    for (int i = 0; i < count; ++i) {
        const auto [source, gap] = knife.undo(random.vector() + Vec3(0, 0, 1));
        inside += gap <= 0 && glm::clamp(source, solid.low, solid.high) == source ? 1 : 0;
    }
    EXPECT_NEAR(8.0 * inside / count, 1.2 * 1.4 * 2, 0.04);
}

TEST(WarpedSpaces, HoldEveryPointThatIsCarriedThere) {
    const DatasetPtr data = blobs();
    const auto& volume = static_cast<const Volume&>(*data);
    const Voxels& voxels = *volume.step(0, 0).scalar;
    const DistanceMap filled(BlockRanges(voxels), {{60, infinity}});
    Random random;
    for (const DeformKind kind : {Twist, Bend, Pull, Knife, Peel, Retract, Free}) {
        const Warp warp({stageWith(kind, kind <= Bend ? 2 : 0.9), stageWith(Twist, 0.5)});
        const WarpedSpace space(warp, volume.indexToWorld(), volume.filledIndices(), &filled,
                                20'000);
        EXPECT_LT(std::ranges::count(space.map.distances, 0),
                  0.7 * double(space.map.distances.size()));
        for (int i = 0; i < 3000; ++i)
            if (const Vec3 index = random.vector(0, 1) * Vec3(voxels.size - 1);
                voxels.interpolated(index) >= 60) {
                const Vec3 place =
                    transformPoint(glm::inverse(volume.indexToWorld()),
                                   warp.apply(transformPoint(volume.indexToWorld(), index))) -
                    space.origin;
                ASSERT_EQ(glm::clamp(place, space.box.low, space.box.high), place) << int(kind);
                ASSERT_EQ(
                    space.map.distances[voxelIndex(space.map.size, Int3(place) / space.map.side)],
                    0)
                    << int(kind);
            }
    }
}

double distanceIn(const MeshShape& shape, const Vec3& point) {
    return shape.at(transformPoint(glm::inverse(shape.gridToOwn), point)) * shape.gridToOwn[0][0];
}

TEST(MeshShapes, AFieldIsTheDistanceEvenWithHolesOrTurnedFaces) {
    Random random;
    for (int flaw = 0; flaw < 3; ++flaw) {
        Geometry ball = sphere(0.9);
        if (flaw == 1)
            std::erase_if(ball.triangles,
                          [&](const Triangle& each) { return ball.positions[each.x].z < -0.82; });
        for (Triangle& each : ball.triangles)
            each = flaw == 2 && random.below(2) == 0 ? Triangle(each.x, each.z, each.y) : each;
        ball.polygons.clear();
        const Mesh mesh(ball);
        const MeshShape shape = MeshShape::field(mesh, cube, 40);
        for (int i = 0; i < 500; ++i)
            if (const Vec3 point = random.vector(); point.z > -0.3) {
                const double truth = 0.9 - glm::length(point);
                ASSERT_NEAR(distanceIn(shape, point), truth, std::abs(truth) < 0.03 ? 0.004 : 0.04)
                    << flaw;
            }
    }
}

TEST(MeshShapes, DepthMapsAreSmallAndRightExceptInCavities) {
    Random random;
    const Mesh ball(hollowed(sphere(0.9), sphere(0.5)));
    const Mesh box(cuboid({1.6, 1, 0.6}));
    const MeshShape round = MeshShape::depthMaps(ball, cube, 128);
    const MeshShape square = MeshShape::depthMaps(box, cube, 128);
    EXPECT_EQ(round.values.count() * round.values.bytesPerVoxel(), 393'216);
    for (int i = 0; i < 3000; ++i) {
        const Vec3 p = random.vector();
        const Vec3 past = glm::abs(p) - Vec3(0.8, 0.5, 0.3);
        for (const auto& [shape, truth] : {std::pair{&round, 0.9 - glm::length(p)},
                                           {&square, -std::max({past.x, past.y, past.z})}})
            if (std::abs(truth) > 2 * shape->gridToOwn[0][0]) {
                ASSERT_EQ(distanceIn(*shape, p) > 0, truth > 0);
            }
    }
    EXPECT_LT(distanceIn(MeshShape::field(ball, cube, 32), Vec3(0)), 0);
}

ChainMail block() {
    return {Int3(14), std::vector<std::uint8_t>(std::size_t(14) * 14 * 14, 1)};
}

TEST(ChainMails, KeepEveryLinkWithinItsLimits) {
    ChainMail mail = block();
    EXPECT_EQ(mail.drag({5, 5, 5}, {0.3, -0.4, 0.2}, 0.5), 1);
    mail.cut({{7.5, -9, 6}, {7.5, 30, 6}, {7.5, 7, 40}});
    Random random;
    for (int i = 0; i < 12; ++i) {
        EXPECT_LE(mail.drag(random.vector(0, 14), random.vector() * 6.0, 0.5),
                  mail.shifts().size());
        for (int k = 0; k < std::ssize(mail.shifts()); ++k)
            for (int way = 1; way < 6; way += 2)
                if (const Int3 at(k % 14, k / 14 % 14, k / 196); mail.isLinked(at, way)) {
                    const glm::vec3 apart =
                        glm::abs(mail.shifts()[k] -
                                 mail.shifts()[voxelIndex(Int3(14), at + ChainMail::stepOf(way))]);
                    ASSERT_LE(std::max({apart.x, apart.y, apart.z}), 0.5001);
                }
    }
}

TEST(ChainMails, APartThatIsCutOffMovesAlone) {
    ChainMail mail = block();
    mail.cut({{5.3, -50, -50}, {8.1, 90, -50}, {6.2, 0, 90}});
    mail.drag({13, 7, 7}, {40, 0, 0}, 0.3);
    for (int k = 0; k < std::ssize(mail.shifts()); ++k)
        EXPECT_EQ(mail.shifts()[k].x != 0, k % 14 > 6) << k;
}

TEST(Dissections, AFlapLiftsAndLeavesWhatIsBeneathAndBesideIt) {
    const Tissue slab({{-1, -1, -0.5}, {1, 1, 0.1}}, [](const Vec3& p) { return p.z < 0; });
    std::vector<IncisionPoint> cut;
    for (const Vec2& corner : {Vec2(-0.6, -0.3), Vec2(0.6, -0.3), Vec2(0.6, 0.3), Vec2(-0.6, 0.3)})
        cut.push_back({cut.empty(), {corner, 0}, {0, 0, -1}});
    const Stage stage{Dissect, Mat4(1), Vec3(1), 1,
                      dissected(slab, cut, 0.12, {{{0.55, 0, 0}, {0.55, 0, 0.5}}}, 0.3)};
    EXPECT_TRUE(near(stage.undo({0.55, 0, 0.42}).source, {0.55, 0, -0.04}, 0.06));
    EXPECT_LT(stage.undo({0.55, 0, 0.42}).gap, 0);
    for (const Vec3& still :
         {Vec3(0.4, 0, -0.135), Vec3(0.4, 0.315, -0.05), Vec3(0.615, 0, -0.05)}) {
        EXPECT_TRUE(near(stage.undo(still).source, still, 0.003));
        EXPECT_LT(stage.undo(still).gap, 0);
        EXPECT_GT(stage
                      .undo(glm::mix(still, Vec3(0.4, 0, -0.05),
                                     0.03 / glm::distance(still, Vec3(0.4, 0, -0.05))))
                      .gap,
                  0);
    }
}

TEST(Deformers, ActOnTheirGroupAndGrowOnTheTimeline) {
    Scene scene;
    const NodeId bar = addTo(scene, std::make_shared<Mesh>(cuboid({0.4, 0.4, 2})));
    const NodeId other =
        addTo(scene, std::make_shared<Mesh>(cuboid({0.4, 0.4, 2})), {"node.translation=0,5,0"});
    addDeformer(scene, bar, Bend);
    apply(scene, {"deform.amount=180", "deform.duration=4", "scene.time=2"});
    EXPECT_EQ(durationBelow(scene.root()), 4);
    EXPECT_TRUE(Warp(scene.placed(other), 2).empty());
    EXPECT_TRUE(Warp(scene.placed(bar), 0).empty());
    const double radius = 4 / std::numbers::pi;
    const std::vector<Hit> hits = hitsAlong(scene, {{9, 0, radius - 1}, {-1, 0, 0}});
    ASSERT_EQ(hits.size(), 1);
    EXPECT_NEAR(hits[0].distance, 9 - radius, 1e-3);
    EXPECT_TRUE(near(Vec3(radius, 0, radius - 1) + hits[0].toSource, {0, 0, 1}, 1e-3));
    for (int i = 0; i < 4; ++i)
        addDeformer(scene, Scene::rootId, Twist);
    EXPECT_THAT(errorOf([&] { Warp(scene.placed(bar), 2); }), HasSubstr("at most 4"));
}

TEST(Deformers, ASceneOfTheFirstVersionOpensWhole) {
    const Workspace saved = loadWorkspace(
        sourceFolder() / "tests/fixtures/version-1-deformers.lucida", loadSampleOrFile);
    EXPECT_THAT(saved.warnings, IsEmpty());
    const Warp warp(saved.scene.placed(saved.scene.root().children.at(0)->id), 0);
    ASSERT_EQ(warp.stages().size(), 2);
    EXPECT_TRUE(warp.stages()[0].kind == Dissect && warp.stages()[0].grid);
    EXPECT_EQ(incisionsOf(warp.leader()).size(), 2);
    EXPECT_DOUBLE_EQ(warp.stages()[1].amount, glm::radians(30.0));
    EXPECT_TRUE(near(warp.stages()[1].size, {1, 1, 2}));
}

TEST(Dissections, TheFloorOfAFlapKeepsItsDepthUnderASphere) {
    std::vector<IncisionPoint> cut;
    for (int i = 0; i < 20; ++i) {
        const Vec3 outwards(0.5 * std::cos(0.3 * i), 0.5 * std::sin(0.3 * i), std::sqrt(0.75));
        cut.push_back({i == 0, 80.0 * outwards, -outwards});
    }
    double highestInside = 0;
    for (const Mat3& corners : incisionSurface(cut, 4, 0))
        for (int k = 0; k < 3; ++k)
            if (glm::length(Vec2(corners[k])) < 36) {
                EXPECT_NEAR(glm::length(corners[k]), 76, 0.5);
                highestInside = std::max(highestInside, corners[k].z);
            }
    EXPECT_NEAR(highestInside, 76, 0.5);
}

} // namespace
} // namespace lucida::test
