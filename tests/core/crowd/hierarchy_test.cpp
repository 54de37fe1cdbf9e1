// What any cut through a character's hierarchy must be, on our walker and on awkward real models.

#include "core/crowd/hierarchy/disk_cache.h"
#include "core/crowd/hierarchy/posed_patch.h"
#include "core/mesh/triangle_index.h"
#include "tests/support/characters.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include <map>
#include <set>

namespace lucida::test {
namespace {

using Place = std::array<float, 3>;

std::vector<Triangle> trianglesOf(const ClusterHierarchy& hierarchy,
                                  const std::vector<std::uint32_t>& cut) {
    std::vector<Triangle> all;
    for (const std::uint32_t index : cut) {
        const auto first = hierarchy.triangles.begin() + hierarchy.clusters[index].firstTriangle;
        all.insert(all.end(), first, first + hierarchy.clusters[index].triangles);
    }
    return all;
}

Place placeOf(const glm::vec3& point) {
    return {point.x, point.y, point.z};
}

/// The edges that are run along more often one way than the other.
std::size_t openEdgesOf(const Geometry& geometry) {
    std::map<std::pair<Place, Place>, int> balance;
    for (const Triangle& t : geometry.triangles)
        for (int i = 0; i < 3; ++i)
            if (const Place a = placeOf(geometry.positions[t[i]]),
                b = placeOf(geometry.positions[t[(i + 1) % 3]]);
                a != b)
                balance[std::minmax(a, b)] += a < b ? 1 : -1;
    return std::ranges::count_if(balance, [](const auto& edge) { return edge.second != 0; });
}

class ClusterCuts : public testing::TestWithParam<const char*> {
protected:
    void SetUp() override {
        if (!(character = characterCalled(GetParam())))
            GTEST_SKIP() << "LUCIDA_TEST_DATA does not name a folder of real data";
        size = character->gaits[character->usualClip].bounds.diagonal();
    }

    /// Far apart from group to group, but never greater than below.
    std::vector<double> unevenTolerances() {
        const double shift = random.number(0, 1.5);
        std::vector<double> tolerances(character->hierarchy.errors.size());
        for (double& tolerance : tolerances)
            tolerance = size * std::pow(10, random.number(-2.6, 0) + shift);
        for (const BodyCluster& cluster : character->hierarchy.clusters)
            if (cluster.source != ClusterHierarchy::noSource)
                tolerances[cluster.group] =
                    std::min(tolerances[cluster.group], tolerances[cluster.source]);
        return tolerances;
    }

    CharacterPtr character;
    double size = 0;
    Random random;
};

INSTANTIATE_TEST_SUITE_P(, ClusterCuts,
                         testing::Values("walker", "beads", "CesiumMan.glb", "Fox.glb",
                                         "RobotExpressive.glb"));

TEST_P(ClusterCuts, TheLeavesAreTheTrianglesInSmallSets) {
    const auto cornersOf = [](const std::vector<SkinnedVertex>& vertices,
                              const std::vector<Triangle>& triangles) {
        std::vector<std::array<Place, 3>> all;
        for (const Triangle& t : triangles) {
            auto& corners = all.emplace_back(std::array{placeOf(vertices[t.x].point.position),
                                                        placeOf(vertices[t.y].point.position),
                                                        placeOf(vertices[t.z].point.position)});
            std::sort(corners.begin(), corners.end());
        }
        std::sort(all.begin(), all.end());
        return all;
    };
    const ClusterHierarchy& hierarchy = character->hierarchy;
    std::vector<std::uint32_t> leaves;
    for (std::uint32_t i = 0; i < hierarchy.clusters.size(); ++i)
        if (hierarchy.clusters[i].source == ClusterHierarchy::noSource) {
            leaves.push_back(i);
            ASSERT_LE(hierarchy.clusters[i].triangles, 100U);
        }
    EXPECT_TRUE(cornersOf(hierarchy.vertices, trianglesOf(hierarchy, leaves)) ==
                cornersOf(character->mesh.vertices, character->mesh.triangles));
}

TEST_P(ClusterCuts, EveryPathFromARootToALeafMeetsACutOnce) {
    const ClusterHierarchy& hierarchy = character->hierarchy;
    for (int round = 0; round < 20; ++round) {
        const std::vector<std::uint32_t> cut = hierarchy.cutAt(unevenTolerances());
        // For each group, how often the paths down from it meet the cut.
        std::vector<std::set<int>> meetings(hierarchy.errors.size());
        meetings[ClusterHierarchy::noSource] = {0};
        for (std::uint32_t i = 0; i < hierarchy.clusters.size(); ++i)
            for (const int below : meetings[hierarchy.clusters[i].source])
                meetings[hierarchy.clusters[i].group].insert(
                    below + (std::ranges::binary_search(cut, i) ? 1 : 0));
        ASSERT_THAT(meetings[ClusterHierarchy::noGroup], ElementsAre(1));
    }
}

TEST_P(ClusterCuts, AMixOfLevelsOpensNoCrack) {
    const ClusterHierarchy& hierarchy = character->hierarchy;
    const Pose pose = character->gaits[character->usualClip].poseAt(0.37);
    if (openEdgesOf(posed(character->mesh.vertices, character->mesh.triangles, pose)) > 0)
        GTEST_SKIP() << "it has rims of its own";
    std::set<std::uint32_t> levels;
    for (int round = 0; round < 6; ++round) {
        const std::vector<std::uint32_t> cut = hierarchy.cutAt(unevenTolerances());
        for (const std::uint32_t index : cut)
            levels.insert(hierarchy.clusters[index].level);
        EXPECT_EQ(openEdgesOf(posed(hierarchy.vertices, trianglesOf(hierarchy, cut), pose)), 0U);
    }
    EXPECT_GT(levels.size(), 1U);
}

TEST_P(ClusterCuts, MoreToleranceIsNeverMoreTrianglesAndEndsWithAHandful) {
    const ClusterHierarchy& hierarchy = character->hierarchy;
    std::size_t before = character->mesh.triangles.size();
    for (int step = -100; step <= 0; ++step) {
        const double tolerance = size * std::pow(1.1, step);
        const std::vector<std::uint32_t> cut = hierarchy.cutAt(tolerance);
        for (const std::uint32_t index : cut)
            ASSERT_LE(hierarchy.errors[hierarchy.clusters[index].source], tolerance);
        const std::size_t count = trianglesOf(hierarchy, cut).size();
        ASSERT_LE(count, std::exchange(before, count));
    }
    EXPECT_LE(before, 20U);
    EXPECT_GT(before, 0U);
}

TEST_P(ClusterCuts, VerticesStayInTheBoxesOfTheirClusters) {
    const ClusterHierarchy& hierarchy = character->hierarchy;
    const Gait& gait = character->gaits[character->usualClip];
    const ClusterReach reach(hierarchy, gait);
    for (int round = 0; round < 3; ++round) {
        const Geometry all =
            posed(hierarchy.vertices, {}, gait.poseAt(random.number(), round == 0 ? 0.4 : 1));
        for (std::size_t i = 0; i < hierarchy.clusters.size(); ++i)
            for (const glm::vec3& point :
                 std::span(all.positions)
                     .subspan(hierarchy.clusters[i].firstVertex, hierarchy.clusters[i].vertices))
                ASSERT_TRUE(near(
                    point, glm::clamp(Vec3(point), reach.clusters[i].low, reach.clusters[i].high),
                    1e-6 * size));
    }
}

TEST_P(ClusterCuts, WhatIsSeenOfACutIsWithinItsErrorInPosesThatTheBuildNeverSaw) {
    const ClusterHierarchy& hierarchy = character->hierarchy;
    const Clip& clip = character->rig.clips[character->usualClip];
    for (const double tolerance : {size / 1000, size / 300, size / 100, size / 30}) {
        const Pose pose = character->rig.poseAt(clip, random.number() * clip.duration);
        const std::array both{
            posed(character->mesh.vertices, character->mesh.triangles, pose),
            posed(hierarchy.vertices, trianglesOf(hierarchy, hierarchy.cutAt(tolerance)), pose)};
        const std::array indices{TriangleIndex(both[0]), TriangleIndex(both[1])};
        const Box box = both[0].localBounds();
        int met = 0;
        for (int i = 0; i < 6000; ++i) {
            const Vec3 way = glm::normalize(random.vector());
            const Ray ray{box.low + (box.high - box.low) * random.vector(0, 1) - 2 * size * way,
                          way};
            if (const auto crossing = indices[i % 2].firstCrossing(ray, {0, infinity})) {
                ++met;
                ASSERT_TRUE(indices[1 - i % 2].nearest(ray.at(crossing->t), tolerance))
                    << tolerance / size;
            }
        }
        EXPECT_GT(met, 1000);
    }
}

TEST(Deformation, IsZeroForOneJointAndGrowsWithTheBend) {
    const std::vector<Pose> poses{
        {glm::mat4x3(1), glm::mat4x3(1)},
        {glm::mat4x3(1), glm::mat4x3(glm::mat3(rotation({0, 0, 1}, 90)))}};
    PosedPatch patch{
        .poses = &poses,
        .points = {{{1, 0, 0}, Skin::of({{1, 1}})}, {{1, 0, 0}, Skin::of({{3, 0}, {1, 1}})}}};
    patch.place(0);
    patch.place(1);
    EXPECT_EQ(patch.deformationOf(0), 0);
    EXPECT_NEAR(patch.deformationOf(1), std::sqrt(2) / 4, 1e-6);
}

TEST(HierarchyCache, ServesTheSameContentAndOutlivesDamage) {
    const TempFolder folder;
    const CharacterPtr beads = characterCalled("beads");
    SkinnedMesh mesh = beads->mesh;
    bool built = false;
    const auto get = [&] {
        built = false;
        return cachedHierarchy(mesh, beads->representatives,
                               Progress([&](double) { return built = true; }), folder.path());
    };
    const ClusterHierarchy first = get();
    EXPECT_TRUE(built);
    EXPECT_EQ(get().triangles, first.triangles);
    EXPECT_FALSE(built);

    const Path file = std::filesystem::directory_iterator(folder.path())->path();
    folder.write(file.filename(), Random().damaged(readAll(file)));
    EXPECT_EQ(get().errors, first.errors);
    EXPECT_TRUE(built);

    mesh.vertices[0].point.position.x += 0.01F;
    get();
    EXPECT_TRUE(built);
}

TEST(HierarchyCache, ACancelledBuildLeavesNothing) {
    const TempFolder folder;
    const CharacterPtr beads = characterCalled("beads");
    EXPECT_THROW(cachedHierarchy(beads->mesh, beads->representatives,
                                 Progress([](double done) { return done < 0.3; }), folder.path()),
                 Cancelled);
    EXPECT_TRUE(is_empty(folder.path()));
}

} // namespace
} // namespace lucida::test
