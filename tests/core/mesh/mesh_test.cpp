// The topology of meshes, their form for drawing, and finding points on them.
#include "core/mesh/display_mesh.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

using testing::Each;

/// As an STL file has it: no vertex is shared.
Geometry soupOf(const Geometry& geometry) {
    Geometry soup;
    for (const Triangle& triangle : geometry.triangles) {
        soup.triangles.push_back(Triangle(0, 1, 2) + std::uint32_t(soup.positions.size()));
        for (int corner = 0; corner < 3; ++corner)
            soup.positions.push_back(geometry.positions[triangle[corner]]);
    }
    return soup;
}

TEST(Topology, TellsSolidsFromCavitiesCracksAndHoles) {
    EXPECT_THAT(Topology(soupOf(gear(11, 1, 2))).shells(), Each(ShellKind::Solid));
    const std::vector<ShellKind> hollow = Topology(hollowed(sphere(2), sphere(1))).shells();
    EXPECT_EQ(hollow.front(), ShellKind::Solid);
    EXPECT_EQ(hollow.back(), ShellKind::Hollow);

    Random random;
    Geometry cracked = soupOf(sphere(1, 24));
    for (glm::vec3& position : cracked.positions)
        position += random.vector() * 1e-5;
    EXPECT_THAT(Topology(cracked).shells(), Each(ShellKind::Cracked));
    Geometry holed = sphere(1, 24);
    holed.triangles.resize(holed.triangles.size() - 24);
    EXPECT_THAT(Topology(holed).shells(), Each(ShellKind::Open));
    EXPECT_THAT(Topology(lathe({{1, 0}, {1, 5}})).shells(), Each(ShellKind::Open));
}

TEST(Topology, NormalsAreSmoothUpToTheCreaseAngle) {
    const Geometry cylinder = soupOf(lathe({{0, 0}, {1, 0}, {1, 2}, {0, 2}}, 12));
    const Topology topology(cylinder);
    for (const double crease : {0.0, 29.0, 30.0, 80.0}) {
        const std::vector<glm::vec3> normals = topology.cornerNormals(crease);
        for (std::size_t corner = 0; corner < normals.size(); ++corner) {
            const Vec3 facet = glm::normalize(cylinder.areaVector(cylinder.triangles[corner / 3]));
            const bool smooth = crease >= 30 && std::abs(facet.z) < 0.5;
            EXPECT_TRUE(near(normals[corner],
                             smooth ? Vec3(Vec2(cylinder.positions[corner]), 0) : facet, 1e-5))
                << crease;
        }
    }
    EXPECT_EQ(topology.featureEdges(35).size(), 24U);
    EXPECT_EQ(topology.featureEdges(20).size(), 36U);
    EXPECT_EQ(topology.edges().size(), cylinder.triangles.size() * 3 / 2);
}

TEST(DisplayMesh, HoldsEachTriangleOnceWithinItsClustersBounds) {
    const Mesh mesh(soupOf(sphere(1, 260)));
    const DisplayMesh display(mesh, 35, true);
    EXPECT_EQ(display.sources.size(), 260U * 129 + 2);
    const std::vector<glm::vec3> positions = display.gathered(mesh.geometry().positions);
    double volume = 0;
    std::size_t corners = 0;
    for (const Cluster& cluster : display.sections.at(0).clusters)
        for (std::uint32_t i = cluster.run.first; i < cluster.run.first + cluster.run.count;
             i += 3, corners += 3) {
            const Mat3 triangle(positions[display.indices[i]], positions[display.indices[i + 1]],
                                positions[display.indices[i + 2]]);
            volume += glm::determinant(triangle) / 6;
            ASSERT_LE(glm::distance(triangle[0], Vec3(cluster.centre)), cluster.radius * 1.001);
        }
    EXPECT_EQ(corners, 3 * mesh.geometry().triangles.size());
    EXPECT_NEAR(volume, 4 * std::numbers::pi / 3, 2e-3);
}

TEST(Mesh, IsMetWhereTheSphereIsFromAnyDistance) {
    Random random;
    Geometry geometry = sphere(1, 300);
    geometry.origin = {3e6, 0, -1e6};
    const Mesh mesh(geometry);
    for (int i = 0; i < 200; ++i) {
        const Mat3 axes = axesAround(random.vector());
        const double aside = random.number(0, 1.3);
        const double distance = std::pow(10, random.number(1, 7));
        const auto t = mesh.pick({geometry.origin + axes * Vec3(aside, 0, distance), -axes[2]},
                                 {0, infinity}, false);
        if (aside < 0.9)
            EXPECT_NEAR(t.value(), distance - std::sqrt(1 - aside * aside), 1e-3);
        else
            EXPECT_TRUE(aside < 1 || !t);
    }
}

TEST(Mesh, AProbeInterpolatesOnTheSurfaceOnly) {
    const auto mesh = meshOf({{.across = {1, 0, 0}, .along = {0, 0, 1}}});
    mesh->addField("flow", 2, {-1, -2, 1, -2, 1, 2, -1, 2});
    EXPECT_THAT(mesh->probe({0.25, 1e-4, -0.5}, 0, 0, false).value(),
                ElementsAre(testing::DoubleNear(0.25, 1e-9), testing::DoubleNear(-1, 1e-9)));
    EXPECT_FALSE(mesh->probe({0.25, 0.1, -0.5}, 0, 0, false));
    EXPECT_NEAR(mesh->fields[0].statistics.range.high, std::sqrt(5), 1e-6);
}

TEST(Mesh, RefusesAnAssemblyThatWouldExplode) {
    DatasetPtr level = std::make_shared<Mesh>(cuboid(Vec3(1)));
    EXPECT_THAT(errorOf([&] {
                    for (int i = 0; i < 40; ++i)
                        level = std::make_shared<Mesh>(Geometry(), std::vector<Material>(),
                                                       std::vector<Piece>(10, {"Part", level}));
                }),
                HasSubstr("at most 100000 parts"));
}

} // namespace
} // namespace lucida::test
