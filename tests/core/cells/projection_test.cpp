// The geometry, the order and the optics of projected tetrahedra, without a GPU.

#include "core/base/color.h"
#include "core/cells/volume/lattice.h"
#include "core/cells/volume/pre_integration.h"
#include "core/cells/volume/splats.h"
#include "core/cells/volume/visibility_order.h"
#include "core/transfer/material_ramp.h"
#include "tests/support/cell_meshes.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

#include <map>
#include <numeric>
#include <set>

namespace lucida::test {
namespace {

double areaOf(const Vec2& a, const Vec2& b, const Vec2& c) {
    return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

Splats splatOf(const std::array<Vec3, 4>& points) {
    std::array<SplatCorner, 4> corners{};
    for (int k = 0; k < 4; ++k)
        corners[k] = {Vec2(points[k]) * 256.0, float(points[k].z), float(points[k].z)};
    Splats splats;
    splats.add(corners);
    return splats;
}

TEST(Splats, FallInTheFourClassesAndHoldTheVolumeOfTheirCell) {
    Random random;
    std::map<std::size_t, std::set<int>> rowsByTriangles;
    for (int i = 0; i < 20000; ++i) {
        std::array<Vec3, 4> p{};
        for (Vec3& point : p)
            point = {40 * random.below(5), 40 * random.below(5), random.number()};
        const Splats splats = splatOf(p);
        double volume = 0;
        for (const glm::uvec3& at : splats.triangles) {
            const auto& [a, b, c] =
                std::tie(splats.vertices[at.x], splats.vertices[at.y], splats.vertices[at.z]);
            volume +=
                std::abs(areaOf(a.place, b.place, c.place)) * (a.ends.y + b.ends.y + c.ends.y) / 3;
            ASSERT_NEAR(a.ends.z - a.ends.w, a.ends.y, 1e-6); // The value was the nearness.
        }
        ASSERT_NEAR(volume,
                    std::abs(glm::determinant(Mat3(p[1] - p[0], p[2] - p[0], p[3] - p[0]))) / 6,
                    0.01);
        int row = 0;
        for (const Int3& face : {Int3(0, 1, 2), Int3(0, 1, 3), Int3(0, 2, 3), Int3(1, 2, 3)})
            row = 3 * row + 1 + int(glm::sign(areaOf(p[face.x], p[face.y], p[face.z])));
        rowsByTriangles[splats.triangles.size()].insert(row);
    }
    // Of the 81 rows in the table of R. Marroquim and others (2006).
    EXPECT_THAT(rowsByTriangles[0], ElementsAre(40));
    EXPECT_THAT(rowsByTriangles[3], ElementsAre(2, 6, 18, 26, 54, 62, 74, 78));
    EXPECT_THAT(rowsByTriangles[4], ElementsAre(0, 8, 24, 56, 72, 80));
    EXPECT_EQ(rowsByTriangles[2].size(), 24U);
    EXPECT_EQ(rowsByTriangles[1].size(), 12U);
}

TEST(PartialPreIntegration, MatchesThePublishedValues) {
    for (const auto& [front, back, psi] :
         {std::tuple{1.0, 1.0, 0.63212}, {2.0, 0.5, 0.50613}, {0.5, 2.0, 0.64580}}) {
        const double zeta = std::exp(-(front + back) / 2);
        EXPECT_NEAR(zeta + (1 - zeta) * PreIntegration::placeOfColor(front, back), psi, 1e-4);
    }
    EXPECT_NEAR(PreIntegration::placeOfColor(0, 1e-5), 2.0 / 3, 1e-3);
    EXPECT_NEAR(PreIntegration::placeOfColor(100, 100), 0.01, 1e-3);
    EXPECT_TRUE(std::ranges::all_of(PreIntegration::table(),
                                    [](float place) { return place >= 0 && place <= 1; }));
}

TEST(MaterialRamps, FollowAnyFunctionWithFewKnots) {
    Random random;
    for (int i = 0; i < 30; ++i) {
        const TransferFunction function = random.function({-2, 5});
        const MaterialRamp ramp(function, {-3, 6});
        EXPECT_LT(ramp.knots.size(), 300U);
        for (std::size_t k = 1; k < ramp.knots.size(); ++k) {
            const double share = random.number();
            const double value = std::lerp(ramp.knots[k - 1].value, ramp.knots[k].value, share);
            const Vec4 material =
                glm::mix(ramp.knots[k - 1].material, ramp.knots[k].material, share);
            ASSERT_NEAR(1 - std::exp(-material.w), function.opacityAt(value), 0.004);
            ASSERT_TRUE(function.opacityAt(value) < 1e-6 || ramp.shows(value - 1e-9, value + 1e-9));
            ASSERT_TRUE(material.w < 1e-6 ||
                        near(linearToSrgb(material), function.colorAt(value), 0.012));
        }
    }
    const MaterialRamp peak({{{0.4, 0}, {0.5, 1}, {0.6, 0}}}, {0, 1});
    EXPECT_TRUE(peak.shows(0.1, 0.9));
    EXPECT_FALSE(peak.shows(0.6, 7) || peak.shows(-7, 0.4));
}

/// The number of places at which a line meets tetrahedra out of their order in the list.
int swapsAlongLines(const std::vector<glm::uvec4>& list, const SeenPoints& seen) {
    Random random;
    std::vector<Mat4> weights;
    for (const glm::uvec4& tet : list) {
        Mat4 corners;
        for (int k = 0; k < 4; ++k)
            corners[k] = Vec4(Vec3(seen.points[tet[k]]), 1);
        weights.push_back(glm::transpose(glm::inverse(corners)));
    }
    int swaps = 0;
    for (int i = 0; i < 60; ++i) {
        const Vec2 pixel = glm::floor(Vec2(random.vector(-20, 20))) + 0.5;
        const Ray line = seen.perspective ? Ray{Vec3(0), {pixel, 1}} : Ray{{pixel, 0}, {0, 0, 1}};
        double reached = -infinity;
        for (const Mat4& planes : weights) {
            Range span{0, infinity};
            for (int k = 0; k < 4; ++k)
                span = line.within(span, planes[k]);
            if (span.width() > 1e-4)
                swaps += span.low < std::exchange(reached, span.high) - 1e-3 ? 1 : 0;
        }
    }
    return swaps;
}

Mat4 viewFrom(const Vec3& eye) {
    return glm::inverse(affine(Camera{eye}.axes(), eye));
}

TEST(VisibilityOrder, ByAdjacencyIsExactWhereCentroidsAreNot) {
    Random random;
    CellBlock block = hexBlock({7, 3, 2}, {Vec3(-1), Vec3(1)}, [](const Vec3& p) { return p.x; });
    carve(block, [](const Vec3& p) {
        return std::abs(p.x) < 0.1 || (p.y > 0.5 && p.x > 0.3 && p.x < 0.7);
    });
    const auto step = CellModel::of({block})->blockAt(0);
    const TetPart part{step->body, step->scalars({}, false), nullptr};
    const TetMesh mesh({&part, 1});
    EXPECT_EQ(4 * mesh.corners.size(),
              mesh.boundary.size() +
                  std::size_t(std::accumulate(
                      mesh.neighbours.begin(), mesh.neighbours.end(), 0,
                      [](int sum, const glm::uvec4& around) {
                          return sum + int(std::count_if(&around.x, &around.x + 4, [](auto n) {
                                     return n != Simplices::none;
                                 }));
                      })));
    std::array swaps{0, 0};
    for (int view = 0; view < 8; ++view) {
        SeenPoints seen(viewFrom(5.0 * glm::normalize(random.vector())), view % 2 ? 0.01 : 0.05,
                        view % 2);
        seen.add(part, {0, 1});
        std::vector<std::uint32_t> all(mesh.corners.size());
        std::iota(all.begin(), all.end(), 0U);
        std::vector<std::uint32_t> order = all;
        for (const int exact : {0, 1}) {
            if (exact)
                sortByAdjacency(order, mesh, seen,
                                {seen, mesh.boundary, Int2(-32), Int2(64), glm::vec2(0), true});
            else
                sortByCentroid(order, mesh, seen);
            EXPECT_TRUE(std::is_permutation(all.begin(), all.end(), order.begin(), order.end()));
            std::vector<glm::uvec4> list;
            for (const std::uint32_t index : order)
                list.push_back(mesh.corners[index]);
            swaps[exact] += swapsAlongLines(list, seen);
        }
    }
    EXPECT_GT(swaps[0], 20);
    EXPECT_EQ(swaps[1], 0);
}

TEST(VisibilityOrder, OfALatticeNeedsNoSortFromAnySide) {
    const Box indices{{0.4, 0, 0}, {4, 2.5, 3}};
    const Lattice lattice(indices, 1e6);
    const Mat4 toWorld = affine(scaling({0.5, 0.8, 0.6}), Vec3(-1));
    const Voxels voxels{.size = {5, 4, 4}, .memory = [] {
                            auto bytes = std::make_shared<Bytes>(80);
                            std::ranges::fill(bytes->as<char>(), 0);
                            return bytes;
                        }()};
    for (int view = 0; view < 18; ++view) {
        const Vec3 eye =
            view < 16 ? Box{{-3, -2, -4}, {2, 4, 3}}.corners()[view / 2] : Vec3(0.2, -5, 0.1);
        SeenPoints seen(viewFrom(eye), view % 2 ? 0.01 : 0.05, view % 2);
        lattice.addPoints(seen, voxels, toWorld, {0, 1});
        std::vector<glm::uvec4> list;
        lattice.forEachFrom(glm::inverse(toWorld) * Vec4(eye, view % 2),
                            [&](const glm::uvec4& tet) { list.push_back(tet); });
        EXPECT_EQ(list.size(), 5U * 4 * 3 * 3);
        EXPECT_EQ(swapsAlongLines(list, seen), 0) << view;
    }
    EXPECT_EQ(Lattice({Vec3(0), Vec3(63)}, 1'250'235).stride(), 1);
    EXPECT_EQ(Lattice({Vec3(0), Vec3(63)}, 1'250'234).stride(), 2);
}

} // namespace

} // namespace lucida::test
