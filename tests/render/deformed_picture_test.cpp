// Pictures of deformed meshes and volumes, against shapes that are known or deformed by hand.

#include "core/deform/warp.h"
#include "core/scene/clip_plane.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

#include <fmt/core.h>

#include <numbers>

namespace lucida::test {
namespace {

using enum DeformKind;
using enum SampleType;

Scene deformed(Scene scene, DeformKind kind, const std::vector<std::string>& settings = {}) {
    addDeformer(scene, Scene::rootId, kind);
    apply(scene, settings);
    return scene;
}

Scene sceneWith(Geometry geometry, const std::vector<std::string>& settings = {}) {
    return sceneOf(std::make_shared<Mesh>(std::move(geometry)), settings);
}

/// The pixels whose coverage is not that of any pixel within one of them in the other picture.
int strayPixels(const LinearImage& a, const LinearImage& b) {
    int count = 0;
    for (int y = 1; y + 1 < a.size.y; ++y)
        for (int x = 1; x + 1 < a.size.x; ++x) {
            bool matched = false;
            for (int i = 0; i < 9; ++i)
                matched =
                    matched || (a.at(x, y).w > 0.5) == (b.at(x + i % 3 - 1, y + i / 3 - 1).w > 0.5);
            count += matched ? 0 : 1;
        }
    return count;
}

/// With colours that tell where each point is from.
Geometry tintedBall() {
    Geometry ball = sphere(1, 160);
    for (glm::vec3& point : ball.positions) {
        ball.colors.emplace_back(0.5F * point + 0.5F, 1);
        point *= glm::vec3(0.6, 0.35, 1);
    }
    ball.normals.clear();
    return ball;
}

TEST(DeformedMeshes, NoAmountIsThePlainPictureAndALittleIsNearlySo) {
    Gpu gpu;
    for (const Scene& plain : {sceneWith(tintedBall()), sceneOf(blobs())}) {
        const LinearImage truth = draw(gpu, requestFor(plain, {96, 96}));
        for (const DeformKind kind : {Twist, Bend, Pull, Knife, Peel, Retract, Free, Dissect})
            EXPECT_EQ(Difference(draw(gpu, requestFor(deformed(plain, kind, {"deform.amount=0"}),
                                                      {96, 96})),
                                 truth)
                          .greatest,
                      0);
        const LinearImage barely =
            draw(gpu, requestFor(deformed(plain, Twist, {"deform.amount=0.05"}), {96, 96}));
        EXPECT_EQ(strayPixels(barely, truth), 0);
        EXPECT_LT(Difference(barely, truth).mean, 0.003);
    }
}

TEST(DeformedMeshes, NothingOfTheInsideShowsOnTheSideThatAPeelLeavesAlone) {
    Gpu gpu;
    for (const char* shape : {"deform.shape=field", "deform.shape=depth-maps"}) {
        FrameRequest request = requestFor(
            deformed(sceneWith(sphere(1, 96)), Peel, {"deform.inside-color=1,0,0", shape}),
            Int2(256));
        request.camera = {.eye = {-2, -1.5, 5}, .target = {-0.4, 0, 0}, .up = {0, 1, 0}};
        const LinearImage image = draw(gpu, request);
        int red = 0;
        for (int y = 0; y < 256; ++y)
            for (int x = 0; x < 140; ++x)
                red += image.at(x, y).x > 2 * image.at(x, y).y + 0.02 ? 1 : 0;
        EXPECT_EQ(red, 0) << shape;
    }
}

TEST(DeformedMeshes, ABarOfTwelveTrianglesTwistsToItsAnalyticOutline) {
    Gpu gpu;
    FrameRequest request = frontView(
        deformed(sceneWith(cuboid({0.8, 0.4, 1.8})), Twist, {"deform.amount=90"}), Int2(400));
    const LinearImage truth = traced(request, [](const Ray& ray) {
        const double angle = std::numbers::pi / 2 * (ray.origin.z + 0.9) / 1.8;
        return Vec4(std::abs(ray.origin.z) < 0.9 &&
                            std::abs(ray.origin.x) < 0.4 * std::cos(angle) + 0.2 * std::sin(angle)
                        ? 1
                        : 0);
    });
    EXPECT_EQ(strayPixels(draw(gpu, request), truth), 0);
}

TEST(DeformedMeshes, MatchAFineMeshThatIsDeformedByHandInOutlineColourAndLight) {
    Gpu gpu;
    Random random;
    for (const char* shape : {"field", "depth-maps"})
        for (const DeformKind kind : {Twist, Bend, Pull, Free}) {
            Scene scene = deformed(
                sceneWith(tintedBall(), {"shadow.enabled=false", "shadow.occlusion=false"}), kind,
                {kind == Pull ? "deform.amount=30" : "deform.amount=100",
                 "deform.handles=0.6,0,0,0.9,0,0.2", "deform.reach=30",
                 std::string("deform.shape=") + shape});
            Geometry moved = tintedBall();
            const Warp warp(scene.placed(firstNode), 0);
            for (glm::vec3& point : moved.positions)
                point = warp.apply(point);
            FrameRequest request = requestFor(scene, Int2(160));
            request.camera = {.eye = 6.0 * glm::normalize(random.vector()), .target = Vec3(0)};
            const LinearImage image = draw(gpu, request);
            request.scene = sceneWith(moved, {"shadow.enabled=false", "shadow.occlusion=false"});
            const LinearImage truth = draw(gpu, request);
            EXPECT_LE(strayPixels(image, truth), shape[0] == 'f' ? 0 : 20) << shape << int(kind);
            EXPECT_LT(Difference(image, truth).mean, 0.003) << shape << int(kind);
        }
}

TEST(DeformedMeshes, TheRestIsRasterizedAsEverAndJoinsWithoutACrack) {
    Gpu gpu;
    const Scene plain = sceneWith(tintedBall(), {"shadow.enabled=false", "shadow.occlusion=false"});
    Scene scene = deformed(plain, Twist, {"deform.amount=0.1", "deform.size=1.2,0.7,0.6"});
    scene.set(scene.root().children.back()->id, node_property::translation, Vec3(0, 0, 0.7));
    const LinearImage truth = draw(gpu, frontView(plain, Int2(128)));
    const LinearImage image = draw(gpu, frontView(scene, Int2(128)));
    for (int i = 0; i < 128 * 128; ++i)
        if (i / 128 > 64 || std::abs(i % 128 - 64) < 12 * int(i / 128 > 10)) {
            ASSERT_LE(glm::distance(image.pixels[i], truth.pixels[i]), i / 128 > 64 ? 1e-6 : 0.02)
                << i;
        }
}

TEST(DeformedMeshes, SheetsKeepTheirOpacityAndTheirTrueDepth) {
    Gpu gpu;
    Scene scene;
    const NodeId sheet = addTo(
        scene,
        meshOf(
            {{.across = {0.6, 0, 0}, .along = {0, 0, 0.8}, .color = {1, 0, 0}, .opacity = 0.5}}));
    addTo(scene, meshOf({{.centre = {0, 0.1, 0}, .color = {0, 1, 0}}}));
    addDeformer(scene, sheet, Twist);
    const FrameRequest request = frontView(scene, Int2(64));
    const LinearImage image = draw(gpu, request);
    // Its upper right has turned away, behind the other.
    EXPECT_TRUE(near(Vec3(pixelAt(image, request, {-0.3, 0, 0.6})), {0.5, 0.5, 0}, 0.01));
    EXPECT_TRUE(near(Vec3(pixelAt(image, request, {0.05, 0, 0.6})), {0.5, 0.5, 0}, 0.01));
    EXPECT_TRUE(near(Vec3(pixelAt(image, request, {0.3, 0, 0.6})), {0, 1, 0}, 0.01));
}

TEST(DeformedMeshes, ACutShowsADiscARingOrTheFarSide) {
    Gpu gpu;
    for (const std::string& interior : deform_property::interior.choices) {
        // The half that faces the eye is peeled wholly out of the way. A dark ball inside tells
        // what is open.
        Scene scene;
        const NodeId ball =
            addTo(scene, solidOf(sphere(0.8), {0, 0, 1}, 0, 1), {"mesh.shading=false"});
        addTo(scene, meshOf({{.centre = {0, 0.05, 0},
                              .across = {0.79, 0, 0},
                              .along = {0, 0, 0.1},
                              .color = {0, 1, 0}}}));
        const NodeId peel = addDeformer(scene, ball, Peel);
        apply(scene, {"deform.amount=100", "deform.interior=" + interior, "deform.wall=7.2",
                      "deform.inside-color=1,0,0", "deform.size=1.7,1.7,6"});
        scene.set(peel, node_property::rotation, Vec3(0, 0, -90));
        scene.set(peel, node_property::translation, Vec3(0, 0, -2.1));
        const FrameRequest request = frontView(scene, Int2(100));
        const LinearImage image = draw(gpu, request);
        for (const double x : {0.0, 0.55, 0.65, 0.77}) {
            const bool isWall = interior == "solid" || (interior == "thick" && x > 0.6);
            EXPECT_TRUE(near(Vec3(pixelAt(image, request, {x, 0, 0})),
                             isWall ? Vec3(1, 0, 0) : Vec3(0, 1, 0), 0.01))
                << interior << x;
        }
        EXPECT_TRUE(near(Vec3(pixelAt(image, request, {0, 0, 0.3})), {1, 0, 0}, 0.01)) << interior;
        EXPECT_EQ(pixelAt(image, request, {0.83, 0, 0}).w, 0);
    }
}

TEST(DeformedMeshes, AClipPlaneCapsThem) {
    Gpu gpu;
    Scene scene = deformed(sceneOf(solidOf(sphere(0.8), {0, 0, 1}, 0, 1), {"mesh.shading=false"}),
                           Twist, {"deform.inside-color=1,0,0"});
    scene.add(makeClipPlane({0, -0.4, 0}, {0, -1, 0}));
    const FrameRequest request = frontView(scene, Int2(100));
    const LinearImage image = draw(gpu, request);
    EXPECT_TRUE(near(Vec3(pixelAt(image, request, {0.6, 0, 0})), {1, 0, 0}, 0.01));
    EXPECT_TRUE(near(Vec3(pixelAt(image, request, {0.75, 0, 0})), {0, 0, 1}, 0.01));
}

TEST(DeformedVolumes, AKnifeRemovesNoMaterialFromAMeshOrAVolume) {
    Gpu gpu;
    const Box bar{{-0.5, -0.2, -0.8}, {0.5, 0.2, 0.8}};
    for (const Scene& plain :
         {sceneWith(cuboid(bar.high - bar.low)),
          sceneOf(volumeOf(Int3(20), bar, UInt8, [](const Vec3&) { return 9; }), {{{0, 0.02}}},
                  {"volume.unit-distance=0.4"})}) {
        FrameRequest request = frontView(
            deformed(plain, Knife, {"deform.amount=80", "deform.size=1,0.8,1.6"}), Int2(200));
        const LinearImage image = draw(gpu, request);
        EXPECT_EQ(pixelAt(image, request, {0.15, 0, 0.7}).w, 0);
        EXPECT_NEAR(coverage(image) / coverage(draw(gpu, frontView(plain, Int2(200)))), 1, 0.01);
    }
}

TEST(DeformedVolumes, MatchAVolumeThatIsResampledByHandInEveryMode) {
    Gpu gpu;
    const auto field = [](const Vec3& p) {
        return 250 * std::exp(-2.2 * glm::dot(p * Vec3(1.6, 2.4, 1.3), p * Vec3(1.6, 2.4, 1.3)));
    };
    const TransferFunction function{{{40, 0}, {120, 0.15}, {250, 0.9}},
                                    {{40, {0, 0, 1}}, {250, {1, 1, 0}}}};
    const std::vector<std::string> settings{"volume.unit-distance=0.1", "volume.isovalue=80",
                                            "volume.step=0.25"};
    for (const DeformKind kind : {Twist, Bend, Pull, Knife, Peel, Retract}) {
        const Scene scene =
            deformed(sceneOf(volumeOf(Int3(40), {Vec3(-0.8), Vec3(0.8)}, Float32, field), function,
                             settings),
                     kind,
                     {kind == Peel    ? "deform.amount=70"
                      : kind == Twist ? "deform.amount=140"
                                      : "deform.amount=45"});
        const Warp warp(scene.placed(firstNode), 0);
        const DatasetPtr resampled =
            volumeOf(Int3(72), {Vec3(-1.1), Vec3(1.1)}, Float32, [&](const Vec3& p) {
                const auto [source, gap] = warp.undo(p);
                return gap > 0 ? 0 : field(source);
            });
        for (const char* mode : {"composite", "maximum", "isosurface"}) {
            FrameRequest request = requestFor(scene, Int2(64));
            request.camera = {.eye = {1.5, -4, 1.5}, .target = Vec3(0)};
            apply(request.scene, {std::string("volume.mode=") + mode});
            const LinearImage image = draw(gpu, request);
            apply(request.scene, {"volume.leaping=false"});
            EXPECT_LT(Difference(draw(gpu, request), image).mean, 0.002) << int(kind) << mode;
            request.scene = sceneOf(resampled, function, settings);
            apply(request.scene, {std::string("volume.mode=") + mode});
            EXPECT_LT(Difference(draw(gpu, request), image).mean, warp.cuts() ? 0.007 : 0.002)
                << int(kind) << mode;
        }
    }
}

TEST(DeformedVolumes, TheWallOfACutIsLitAsTheFaceThatItIs) {
    Gpu gpu;
    const Scene plain =
        sceneOf(volumeOf(Int3(33), {Vec3(-1), Vec3(1)}, UInt8,
                         [](const Vec3& p) { return 120 + 100 * std::sin(9 * p.y); }),
                {{{0, 1}}, {{0, Vec3(1)}}},
                {"volume.specular=0", "volume.ambient=0", "volume.diffuse=1", "light.azimuth=0",
                 "light.elevation=0"});
    FrameRequest request = requestFor(deformed(plain, Retract, {"deform.amount=75"}), Int2(4));
    request.camera = {
        .eye = {0.5, 0, 9}, .target = {0.5, 0, 0}, .up = {0, 1, 0}, .parallelHeight = 0.2};
    for (const glm::vec4& pixel : draw(gpu, request).pixels)
        EXPECT_NEAR(pixel.y, std::sqrt(0.5), 0.01);
}

TEST(Deformers, TheCommandLineAddsOneThatFillsTheDataOrStacksSeveral) {
    const TempFolder folder;
    const auto picture = [&](std::vector<std::string> flags) {
        flags.insert(flags.begin(), {"render", "sample:orbital", "--size", "48x48", "--samples",
                                     "1", "-o", folder / "a.png"});
        const Outcome outcome = runLucida(flags);
        return outcome.status == 0 ? readAll(folder / "a.png") : outcome.err;
    };
    const std::string bent = picture({"--set", "deform.amount=60", "--set", "deform.kind=bend"});
    EXPECT_NE(bent, picture({}));
    EXPECT_EQ(bent, picture({"--deform", "twist:0", "--deform", "bend:60"}));
    EXPECT_THAT(picture({"--deform", "fold"}), HasSubstr("retract"));
}

} // namespace

} // namespace lucida::test
