// Pictures of exact surfaces against analytic answers, and against Open CASCADE's fine meshes.

#include "core/base/units.h"
#include "core/cad/cad_model.h"
#include "core/cad/picking.h"
#include "core/io/reader.h"
#include "core/scene/clip_plane.h"

#include "samples/cad_shapes.h"
#include "samples/samples.h"
#include "tests/support/cad_files.h"
#include "tests/support/matchers.h"
#include "tests/support/occt.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

DatasetPtr partOf(BodyShape body) {
    return assemble({.root = {.body = 0}, .bodies = {std::move(body)}});
}
DatasetPtr ball(double radius) {
    return partOf(
        turned({{0, -radius}, {radius, -radius, radius}, {radius, radius, radius}, {0, radius}}));
}

/// The farthest that any pixel is on the wrong side. `outside` gives a ray's distance from the
/// outline in pixels, and is negative where it should be covered.
double worstPixel(Gpu& gpu, const FrameRequest& request,
                  const std::function<double(const Ray&)>& outside) {
    const LinearImage image = draw(gpu, request);
    EXPECT_THAT(coverage(image), AllOf(testing::Gt(0.02), testing::Lt(0.98)));
    double worst = 0;
    for (int y = 0; y < image.size.y; ++y)
        for (int x = 0; x < image.size.x; ++x) {
            const double distance = outside(rayOf(request, x, y));
            worst = std::max(worst, image.at(x, y).w > 0.5 ? distance : -distance);
        }
    return worst;
}

class CadAtZoom : public testing::TestWithParam<double> {
protected:
    static constexpr Int2 size{400, 300};
    TempFolder folder;
    Gpu gpu;
    Random random;
};

TEST_P(CadAtZoom, TheOutlineOfASphereIsWithinAPixel) {
    const Vec3 centre(120, -45, 30);
    constexpr double radius = 25;
    writeSphere(folder / "sphere.step", centre, radius);
    FrameRequest request = requestFor(sceneOf(readDataset({folder / "sphere.step"})), size);
    for (int trial = 0; trial < 6; ++trial) {
        // The first two graze a pole and the seam.
        const Mat3 axes = trial == 0   ? Mat3({0, 0, 1}, {1, 0, 0}, {0, 1, 0})
                          : trial == 1 ? Mat3(1)
                                       : axesAround(random.vector());
        const Vec3 target = centre + axes[0] * radius;
        request.camera = {target +
                              axes[2] * (200 / (trial % 3 == 0 ? std::min(GetParam(), 1e4) : 1)),
                          target, axes * Vec3(0.3, 1, 0)};
        if (trial % 3 == 1)
            request.camera.parallelHeight = 100 / GetParam();
        if (trial % 3 == 2 && GetParam() <= 1000)
            request.camera.fovDegrees /= GetParam();
        const double pixel = request.camera.heightAtTarget() / size.y;
        EXPECT_LT(worstPixel(gpu, request,
                             [&](const Ray& ray) {
                                 const double t =
                                     std::max(glm::dot(centre - ray.origin, ray.direction), 0.0);
                                 return (glm::distance(ray.at(t), centre) - radius) /
                                        (pixel *
                                         (request.camera.parallelHeight
                                              ? 1
                                              : std::max(t / request.camera.distance(), 1.0)));
                             }),
                  0.6)
            << trial;
    }
}

TEST_P(CadAtZoom, TheRimOfABoreIsWithinAPixel) {
    const Vec2 centre(10, 5);
    constexpr double radius = 4;
    writeBoredPlate(folder / "plate.step", centre, radius);
    const DatasetPtr data = readDataset({folder / "plate.step"});
    for (int trial = 0; trial < 6; ++trial) {
        const bool edges = trial % 2 == 1;
        const double angle = trial * 1.13;
        const Vec3 rim(centre + radius * Vec2(std::cos(angle), std::sin(angle)), 8);
        FrameRequest request =
            requestFor(sceneOf(data, {edges ? "cad.edges=true" : "cad.edges=false"}), size);
        // From over the rim, the wall is either hidden or edge on.
        request.camera = {rim + Vec3(0, 0, 40 / (trial < 4 ? 1 : GetParam())), rim, {0, 1, 0}};
        if (trial < 4)
            request.camera.parallelHeight = 20 / GetParam();
        const double pixel = request.camera.heightAtTarget() / size.y;
        EXPECT_LT(worstPixel(gpu, request,
                             [&](const Ray& ray) {
                                 const auto inside = [&](double z) {
                                     return radius - glm::distance(Vec2(ray.at((z - ray.origin.z) /
                                                                               ray.direction.z)),
                                                                   centre);
                                 };
                                 const double shrinking =
                                     trial < 4 ? 1 : 1 + 8 / request.camera.distance();
                                 return std::min(inside(8), inside(0) / shrinking) / pixel;
                             }),
                  edges || trial >= 4 ? 1 : 0.6)
            << trial;
    }
}

INSTANTIATE_TEST_SUITE_P(Times, CadAtZoom, testing::Values(1, 100, 1000, 100'000));

/// The pixels that are clear in `tested`, though all within `reach` of them are covered in `other`.
int holesIn(const LinearImage& tested, const LinearImage& other, int reach) {
    int holes = 0;
    for (int y = reach; y < tested.size.y - reach; ++y)
        for (int x = reach; x < tested.size.x - reach; ++x) {
            bool amid = tested.at(x, y).w < 0.5;
            for (int i = 0; amid && i < (2 * reach + 1) * (2 * reach + 1); ++i)
                amid =
                    other.at(x - reach + i % (2 * reach + 1), y - reach + i / (2 * reach + 1)).w >
                    0.5;
            holes += amid ? 1 : 0;
        }
    return holes;
}

/// The pixels that are covered in `tested`, though none beside them is in `other`.
int straysIn(LinearImage tested, LinearImage other) {
    for (LinearImage* image : {&tested, &other})
        for (glm::vec4& pixel : image->pixels)
            pixel.w = pixel.w > 0 ? 0 : 1;
    return holesIn(tested, other, 1);
}

class RealCadPictures : public testing::TestWithParam<std::string> {};

TEST_P(RealCadPictures, MatchAFineMeshAndHaveNoCracks) {
    const std::string path = cadFile(GetParam());
    if (!std::filesystem::exists(path))
        GTEST_SKIP() << "LUCIDA_TEST_DATA does not name a folder of real data";
    const DatasetPtr data = readDataset({path});
    const Body::Counts counts = dynamic_cast<const CadModel&>(*data).counts();
    EXPECT_EQ(counts.exactFaces, counts.faces);

    Gpu gpu;
    Random random;
    const Scene mesh = sceneOf(meshWithOcct(path, data->bounds().diagonal() / 12'000,
                                            1000 * metresPerUnit(data->unit.value_or("mm")))
                                   .mesh,
                               {"mesh.shading=false", "shadow.enabled=false"});
    FrameRequest request =
        requestFor(sceneOf(data, {"cad.edges=false", "cad.shading=false", "shadow.enabled=false"}),
                   {320, 240});
    for (int view = 0; view < 6; ++view) {
        request.camera.lookFrom(random.vector());
        request.camera.frame(data->bounds(), 4.0 / 3);
        request.camera.zoom(view < 3 ? 1 : 2.0 * view, Vec2(random.vector(-0.1, 0.1)));
        request.camera.setParallel(view % 2 == 1);
        FrameRequest reference = request;
        reference.scene = mesh;
        const LinearImage ours = draw(gpu, request);
        const LinearImage theirs = draw(gpu, reference);
        EXPECT_EQ(holesIn(ours, theirs, 1), 0) << view;
        reference.passes = 8; // A thin rod may fall between the pixels of one pass.
        EXPECT_EQ(straysIn(ours, draw(gpu, reference)), 0) << view;
        request.camera.setParallel(false);
    }
}

INSTANTIATE_TEST_SUITE_P(Files, RealCadPictures, testing::ValuesIn(exactCadFiles()));

TEST(CadDrawing, TheGapsThatAFileLeavesAreFilledAtAnyZoom) {
    const DatasetPtr data = readDataset({cadFile("step/screw.step")});
    const Body& body = *dynamic_cast<const CadModel&>(*data).body();
    Gpu gpu;
    FrameRequest request = requestFor(sceneOf(data, {"cad.edges=false"}), {160, 120});
    double widest = 0;
    for (const CadEdge& edge : body.edges())
        for (const double zoom : {100, 10'000}) {
            const Vec3 point = edge.curve.pointAt(edge.curve.range().at(0.43));
            const Vec3 outward =
                glm::normalize(Vec3(edge.normalsAt(0.43)[0] + edge.normalsAt(0.43)[1]));
            request.camera = {
                point + outward * (body.bounds().diagonal() / zoom), point, {0.3, 0.5, 0.8}};
            request.camera.fovDegrees = 10; // A sharp edge has the background not far off.
            widest = std::max(widest, edge.gap * request.size.y / request.camera.heightAtTarget());
            EXPECT_EQ(coverage(draw(gpu, request)), 1)
                << &edge - body.edges().data() << " at " << zoom;
        }
    EXPECT_GT(widest, 3) << "pixels, so the file does have gaps";
}

TEST(CadDrawing, TrimmedEdgesAreSmoothAtRest) {
    Gpu gpu;
    FrameRequest request = requestFor(
        sceneOf(partOf(plate({{9, -9}, {9, 9}, {-9, 9}, {-9, -9}}, {{{0, 0}, 1}}, {0, 1})),
                {"cad.edges=false"}),
        Int2(64));
    request.camera = {{0, 0, 9}, Vec3(0), {0, 1, 0}, 30, 2.5};
    const double pixel = 2.5 / 64;
    const LinearImage truth = traced(request, [&](const Ray& ray) {
        return Vec4(0, 0, 0,
                    std::clamp(0.5 + (glm::length(Vec2(ray.origin)) - 1) / pixel, 0.0, 1.0));
    });
    const auto errorWith = [&](int passes) {
        request.passes = passes;
        const LinearImage image = draw(gpu, request);
        double sum = 0;
        for (std::size_t i = 0; i < image.pixels.size(); ++i)
            sum += std::pow(image.pixels[i].w - truth.pixels[i].w, 2);
        return 10 * std::log10(sum);
    };
    EXPECT_GT(errorWith(1) - errorWith(restingPasses), 8) << "decibels";
}

TEST(CadDrawing, NormalsAreThoseOfTheSurface) {
    // A snippet shows the normal as the colour.
    const std::string snippet = "color = 0.5 + 0.5 * normal;";
    Gpu gpu;
    for (const DatasetPtr& data : {ball(3), readDataset({cadFile("occ/Propeller.rle")}),
                                   readDataset({cadFile("occ/bottle.brep")})}) {
        FrameRequest request = requestFor(
            sceneOf(data, {"cad.edges=false", "cad.shading=false", "opacity.snippet=" + snippet}),
            {200, 150});
        request.consent.agree(snippet);
        const LinearImage image = draw(gpu, request);
        std::vector<double> degrees;
        for (int i = 0; i < 200 * 150; i += 3) {
            const Ray ray = rayOf(request, i % 200, i / 200);
            const auto hit =
                firstHit(*dynamic_cast<const CadModel&>(*data).body(), ray, {0, infinity});
            if (hit && image.pixels[i].w > 0 &&
                std::abs(glm::dot(hit->normal, ray.direction)) > 0.5)
                degrees.push_back(glm::degrees(glm::distance(
                    2.0 * Vec3(image.pixels[i]) - 1.0, hit->normal * (hit->leaves ? -1.0 : 1.0))));
        }
        ASSERT_GT(degrees.size(), 100);
        std::ranges::sort(degrees);
        EXPECT_LT(degrees[degrees.size() / 2], 0.5);
        EXPECT_LT(degrees[degrees.size() * 9 / 10], 2);
    }
}

TEST(CadDrawing, CurvatureIsThatOfEachPixel) {
    // A torus from above, in a grey that runs from -0.4 to 0.4.
    const DatasetPtr ring = partOf(turned({{7, -2, 2}, {7, 2, 2}, {3, 2, 2}, {3, -2, 2}}));
    const TransferFunction grey{{{-0.4, 1}, {0.4, 1}}, {{-0.4, Vec3(0)}, {0.4, Vec3(1)}}};
    Gpu gpu;
    for (const bool mean : {false, true}) {
        Scene scene =
            sceneOf(ring, {"cad.edges=false", "cad.shading=false",
                           mean ? "cad.field=mean-curvature" : "cad.field=gaussian-curvature"});
        scene.set(firstNode, *ring->kind().transfer, grey);
        FrameRequest request = requestFor(scene, Int2(256));
        request.camera = {{0, 0, 20}, Vec3(0), {0, 1, 0}, 30, 16};
        Frame frame(gpu);
        frame.draw(request);
        const Image image = frame.read();
        for (int x = 180; x < 236; ++x) {
            const double radius = glm::length(Vec2(rayOf(request, x, 120).origin));
            const double around = (radius - 5) / 2 / radius;
            const double expected = mean ? (0.5 + around) / 2 : around / 2;
            EXPECT_NEAR(0.8 * image.at(x, 120).green / 255 - 0.4, expected, 0.005) << x;
            EXPECT_NEAR(ring->probe({0, radius, std::sqrt(4 - std::pow(radius - 5, 2))}, mean, 0)
                            .value()[0],
                        expected, 1e-9);
        }
    }
}

TEST(CadDrawing, ACutSolidIsCappedWithoutSpecks) {
    const DatasetPtr bored = partOf(plate({{9, -9, 3}, {9, 9, 3}, {-9, 9, 3}, {-9, -9, 3}},
                                          {{{0, 0}, 2}, {{5, 0}, 1}}, {-6, 6}));
    Gpu gpu;
    // The first goes right through the seams of the bores.
    for (const Vec3& normal : {Vec3(0, -1, 0), glm::normalize(Vec3(0.2, -0.5, 1))})
        for (const double zoom : {1, 1000}) {
            Scene scene =
                sceneOf(bored, {"cad.edges=false", "cad.shading=false", "cad.color=1,1,1"});
            scene.add(makeClipPlane(Vec3(0), normal));
            FrameRequest request = requestFor(scene, {200, 150});
            const Vec3 rim(2, 0, -2 * normal.x / std::max(normal.z, 0.1));
            request.camera = {rim + (normal + Vec3(0.3, 0.1, 0.2)) * (25 / zoom), rim};
            const LinearImage image = draw(gpu, request);
            int wrong = 0;
            for (int i = 0; i < 200 * 150; ++i) {
                const Ray ray = rayOf(request, i % 200, i / 200);
                const Vec3 at =
                    ray.at(-glm::dot(ray.origin, normal) / glm::dot(ray.direction, normal));
                const Vec2 beyond = glm::abs(Vec2(at)) - 6.0;
                const double depth =
                    std::min({3 - glm::length(glm::max(beyond, 0.0)), 6 - std::abs(at.z),
                              glm::length(Vec2(at)) - 2, glm::distance(Vec2(at), Vec2(5, 0)) - 1});
                const bool capped = std::abs(image.pixels[i].x - 0.72) < 0.02;
                wrong += std::abs(depth) > 1.5 * request.camera.heightAtTarget() / 150 &&
                                 capped != (depth > 0)
                             ? 1
                             : 0;
            }
            EXPECT_EQ(wrong, 0) << normal.x << " at " << zoom;
        }
}

TEST(CadDrawing, ACutAlongAFaceLeavesAnEvenCap) {
    const Outline square{{9, -9}, {9, 9}, {-9, 9}, {-9, -9}};
    Scene scene = sceneOf(partOf(plate(square, {}, {0, 3.3})),
                          {"cad.shading=false", "cad.color=1,1,1", "cad.edges=false"});
    addTo(scene, partOf(plate(square, {}, {3.3, 5})));
    scene.add(makeClipPlane({0, 0, 3.3}, {0, 0, 1}));
    FrameRequest request = requestFor(scene);
    request.camera = {{7, -11, 19}, {0, 0, 3.3}, {0, 0, 1}, 15};
    Gpu gpu;
    for (const glm::vec4& pixel : draw(gpu, request).pixels)
        ASSERT_NEAR(pixel.x, 0.72, 0.02);
}

TEST(CadDrawing, GlassHasTwoLayersAndDimsAVolumeInIt) {
    Gpu gpu;
    const std::vector<std::string> glass{"cad.edges=false", "cad.opacity=0.3"};
    const FrameRequest alone = frontView(sceneOf(ball(0.9), glass), Int2(96));
    const LinearImage image = draw(gpu, alone);
    for (int i = 0; i < 96 * 96; ++i)
        if (const Vec3 at = rayOf(alone, i % 96, i / 96).origin; std::hypot(at.x, at.z) < 0.87) {
            ASSERT_NEAR(image.pixels[i].w, 1 - 0.7 * 0.7, 1e-3) << i;
        }

    const Scene fog = sceneOf(
        volumeOf(Int3(8), {Vec3(-1), Vec3(1)}, SampleType::UInt8, [](const Vec3&) { return 1; }),
        TransferFunction{{{0, 0.2}, {2, 0.2}}}, {"volume.unit-distance=1", "volume.shading=false"});
    Scene both = fog;
    addTo(both, ball(0.9), glass);
    EXPECT_NEAR(draw(gpu, frontView(both)).at(16, 16).w, 1 - 0.7 * 0.7 * 0.8 * 0.8, 0.005);
}

TEST(CadDrawing, VertexWorkFollowsFlatnessAndWhatIsInView) {
    Gpu gpu;
    Frame frame(gpu);
    const auto trianglesOf = [&](const DatasetPtr& data, double zoom,
                                 const std::string& error = "0.5") {
        FrameRequest request =
            frontView(sceneOf(data, {"cad.edges=false", "cad.pixel-error=" + error}), Int2(512));
        request.camera.zoom(zoom, {0.45, 0});
        frame.draw(request);
        return double(frame.triangles());
    };
    EXPECT_LE(trianglesOf(
                  partOf(plate({{0.9, -1}, {0.9, 1}, {-0.9, 1}, {-0.9, -1}}, {}, {-0.9, 0.9})), 1),
              30)
        << "with those that fill cracks";
    const DatasetPtr round = ball(0.9);
    EXPECT_NEAR(trianglesOf(round, 1, "0.5") / trianglesOf(round, 1, "2"), 4, 1);
    EXPECT_LT(trianglesOf(round, 1000), 10 * trianglesOf(round, 1));
}

TEST(CadDrawing, UsesOfOnePartMayBeMirroredAndStretched) {
    const DatasetPtr one = ball(0.2);
    const auto pair = std::make_shared<CadModel>(
        nullptr, std::vector<Piece>{{"left", one, affine(scaling({-2, 1, 3}), {-0.5, 0, 0})},
                                    {"right", one, affine(scaling({2, 1, 3}), {0.5, 0, 0})}});
    Gpu gpu;
    const LinearImage image =
        draw(gpu, frontView(sceneOf(pair, {"cad.edges=false", "environment.kind=headlight",
                                           "light.azimuth=0", "shadow.enabled=false"}),
                            Int2(64)));
    EXPECT_NEAR(coverage(image), 2 * 3.1416 * 0.4 * 0.6 / 4, 0.015);
    for (int y = 20; y < 44; ++y)
        for (int x = 10; x < 22; ++x)
            ASSERT_NEAR(image.at(x, y).x, image.at(x + 32, y).x, 0.03);
}

TEST(CadDrawing, AHiddenLineDrawingHasOutlinesAndNoHiddenEdges) {
    Scene scene = sceneOf(ball(0.5));
    addTo(scene, partOf(plate({{0.1, 2}, {0.1, 3}, {-0.1, 3}, {-0.1, 2}}, {}, {-0.2, 0.2})));
    Gpu gpu;
    const auto inkBetween = [&](const std::string& style, double from, double to) {
        apply(scene, {"cad.style=" + style, "cad.color=0,0,0", "cad.edge-color=0,0,0"});
        const FrameRequest request = frontView(scene, Int2(128));
        const LinearImage image = draw(gpu, request);
        int count = 0;
        for (int i = 0; i < 128 * 128; ++i) {
            const Vec3 at = rayOf(request, i % 128, i / 128).origin;
            count += Range{from, to}.contains(std::hypot(at.x, at.z)) && std::abs(at.z) > 0.03 &&
                             image.pixels[i].w > 0.5 && image.pixels[i].x < 0.1
                         ? 1
                         : 0;
        }
        return count;
    };
    EXPECT_NEAR(inkBetween("hidden-line", 0.47, 0.55), 1.4 * 2 * 3.14 * 32, 60);
    EXPECT_EQ(inkBetween("hidden-line", 0, 0.47), 0);
    EXPECT_GT(inkBetween("wireframe", 0, 0.47), 60);
    EXPECT_GT(inkBetween("wireframe", 0.47, 0.55), 150);
}

TEST(CadDrawing, ASliceShowsTheSection) {
    Gpu gpu;
    FrameRequest request = frontView(sceneOf(ball(1)), Int2(128));
    request.slice = true;
    request.camera.target.y = 0.6;
    const LinearImage image = draw(gpu, request);
    EXPECT_GT(coverage(image) * 128 * 128, 250);
    for (int i = 0; i < 128 * 128; ++i)
        if (const Vec3 at = rayOf(request, i % 128, i / 128).origin; image.pixels[i].w > 0) {
            ASSERT_NEAR(std::hypot(at.x, at.z), 0.8, 2.0 / 128);
        }
}

} // namespace
} // namespace lucida::test
