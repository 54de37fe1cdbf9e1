// Bricks, the memory budget, cuts, labels, colour, gradient opacity, slices and picking.
#include "core/base/color.h"
#include "core/scene/clip_plane.h"
#include "core/scene/probe.h"
#include "core/scene/slice_plane.h"
#include "core/transfer/label_colors.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

namespace lucida::test {
namespace {

using enum SampleType;

const Box cube{Vec3(-1), Vec3(1)};
const TransferFunction haze{{{0, 0.5}}, {{0, Vec3(1)}}};

FrameRequest frontOf(const Scene& scene, int pixels = 1, double height = 0.01) {
    FrameRequest request = requestFor(scene, Int2(pixels));
    request.camera = parallelFront(height);
    return request;
}

TEST(Bricks, ChangeNoPixelInAnyModeFromAnySide) {
    std::vector<FrameRequest> requests;
    Random random;
    const DatasetPtr data = blobs(UInt16, 4000);
    for (int i = 0; i < 30; ++i) {
        FrameRequest request =
            requestFor(sceneOf(data, {{{300, 0}, {4000, 0.3}}, {{0, {0, 0, 1}}, {4000, {1, 1, 0}}}},
                               {"volume.mode=" + volume_property::mode.choices[i < 10 ? 0 : i % 5],
                                "volume.unit-distance=0.05"}));
        request.camera = {.eye = random.vector() * (i % 4 ? 3.0 : 0.7),
                          .target = random.vector() * 0.2,
                          .fovDegrees = 60};
        request.camera.setParallel(i % 3 == 0);
        request.camera = i == 1 ? parallelFront(2) : request.camera;
        requests.push_back(request);
    }
    std::vector<LinearImage> whole;
    {
        Gpu gpu({.fastLayoutBudget = 0});
        for (const FrameRequest& request : requests)
            whole.push_back(draw(gpu, request));
    }
    Gpu gpu({.longestBrickSide = 22});
    for (std::size_t i = 0; i < requests.size(); ++i)
        EXPECT_LT(Difference(draw(gpu, requests[i]), whole[i]).greatest, 2e-3) << "case " << i;
}

TEST(Bricks, AVolumeLongerThanTheTextureLimitIsDrawnWhole) {
    Gpu gpu;
    const int length = 2 * gpu.device().max3dTextureSide + 100;
    const DatasetPtr rod = volumeOf({length, 3, 3}, {{-50, -1, -1}, {50, 1, 1}}, UInt16,
                                    [](const Vec3& p) { return 500 * (p.x + 50); });
    FrameRequest request =
        frontOf(sceneOf(rod, {{{0, 0}, {50000, 1}}}, {"volume.unit-distance=2"}), 1, 1);
    request.size = {100, 1};
    const LinearImage image = draw(gpu, request);
    for (int x = 0; x < 100; ++x)
        EXPECT_NEAR(image.at(x, 0).w, (x + 0.5) / 100, x == 99 ? 0.006 : 1e-3);
}

TEST(MemoryBudget, PastItAReducedLevelIsDrawnInPlaceAndAnnounced) {
    Gpu gpu;
    FrameRequest request =
        requestFor(sceneOf(blobs(Float32, 1, {120, 100, 110}), {"volume.shading=false"}));
    Frame frame(gpu);
    frame.draw(request);
    EXPECT_THAT(frame.notices(), IsEmpty());
    const LinearImage full = draw(gpu, request);
    test::apply(request.scene, {"gpu.memory-budget=1"});
    frame.draw(request);
    EXPECT_THAT(frame.notices(), ElementsAre(AllOf(HasSubstr("1/2"), HasSubstr("1 MiB"))));
    EXPECT_LT(gpu.resources().bytes(), 2U << 20U);
    EXPECT_LT(Difference(draw(gpu, request), full).mean, 2e-3);
}

TEST(Cuts, LeaveExactlyTheLengthBetweenThem) {
    Gpu gpu;
    Scene scene = sceneOf(
        volumeOf(Int3(9), cube, UInt8, [](auto&) { return 1; }), haze,
        {"volume.unit-distance=1", "crop.enabled=true", "crop.low=0,0.2,0", "crop.high=0.6,0.9,1"});
    const auto absorbs = [&](double length) {
        return testing::FloatNear(float(1 - std::pow(0.5, length)), 2e-4F);
    };
    EXPECT_THAT(draw(gpu, frontOf(scene)).at(0, 0).w, absorbs(1.4));
    EXPECT_EQ(draw(gpu, frontOf(scene, 2, 1)).at(1, 0).w, 0);
    const NodeId plane = scene.add(makeClipPlane({1, 0.5, 0}, {-0.25, 1, 0}));
    EXPECT_THAT(draw(gpu, frontOf(scene)).at(0, 0).w, absorbs(0.85));
    scene.move(plane, scene.add({.kind = &groupKind()}), 0);
    EXPECT_THAT(draw(gpu, frontOf(scene)).at(0, 0).w, absorbs(1.4));
}

TEST(Labels, NothingLiesBetweenThem) {
    Gpu gpu;
    Scene scene =
        sceneOf(volumeOf(Int3(10), cube, UInt8,
                         [](const Vec3& p) {
                             return p.z > 0.9 && p.y > 0.9 ? 2 : p.y < -0.5 ? 0 : p.x < 0 ? 1 : 3;
                         }),
                {"volume.values=labels", "volume.shading=false"});
    for (const bool slice : {false, true}) {
        FrameRequest request = frontOf(scene, 40, 1);
        request.slice = slice;
        const LinearImage image = draw(gpu, request);
        for (int x = 0; x < 40; ++x)
            EXPECT_TRUE(near(Vec3(image.at(x, 30)) / double(image.at(x, 30).w),
                             srgbToLinear(labelColor(x < 20 ? 1 : 3)), 1e-4))
                << x;
    }
    EXPECT_THAT(probe(scene, {0.01, 0, 0}).at(0).values, ElementsAre(3));
}

TEST(Labels, APatchworkIsRecognizedAndARoundedRampIsNot) {
    const auto kindOf = [](const Formula& formula) {
        return volumeOf(Int3(48), cube, Int16, formula)->fields[0].kind;
    };
    EXPECT_EQ(kindOf([](const Vec3& p) {
                  return glm::length(p) > 0.9 ? 0 : 1 + (p.x > 0) + 2 * (p.y > 0) + 4 * (p.z > 0);
              }),
              ValueKind::Labels);
    EXPECT_EQ(kindOf([](const Vec3& p) { return 4 * glm::length(p); }), ValueKind::Continuous);
}

TEST(ColourVolumes, ShowTheirOwnColoursInEveryMode) {
    Samples samples{{.size = {2, 2, 2}, .components = 3}, Bytes(24)};
    for (int i = 0; i < 24; ++i)
        samples.bytes.as<std::uint8_t>()[i] = std::array{255, 102, 51}[i % 3];
    const auto volume = std::make_shared<Volume>(Int3(2), affine(Mat3(2), Vec3(-1)));
    volume->addField("rgb", std::move(samples));
    Gpu gpu;
    for (const std::string mode : {"composite", "maximum", "average", "slice"}) {
        FrameRequest request = frontOf(sceneOf(
            volume, haze,
            {"volume.shading=false", "volume.mode=" + (mode == "slice" ? "composite" : mode)}));
        request.slice = mode == "slice";
        EXPECT_TRUE(near(Vec3(draw(gpu, request).at(0, 0)), srgbToLinear({1, 0.4, 0.2}), 3e-3))
            << mode;
    }
}

TEST(GradientOpacity, ScalesOpacityByTheMagnitudePerVoxelAtAnyStep) {
    Gpu gpu;
    TransferFunction function = haze;
    function.gradientOpacity = {{0, 0}, {40, 1}};
    const DatasetPtr ramp =
        volumeOf(Int3(21), cube, UInt16, [](const Vec3& p) { return 1000 + 60 * p.x + 80 * p.z; });
    for (const std::string step : {"0.2", "3"})
        EXPECT_NEAR(draw(gpu, frontOf(sceneOf(ramp, function,
                                              {"volume.unit-distance=1", "volume.step=" + step})))
                        .at(0, 0)
                        .w,
                    1 - std::pow(1 - 0.5 * 10 / 40, 2), 1e-3);
}

TEST(Slices, ShowTheWindowedFieldTheRadiologistsWayRound) {
    Gpu gpu;
    const Vec3 slope(100, 30, -60);
    const Vec3 crosshair(0.3, -0.2, 0.5);
    const Scene scene = sceneOf(
        volumeOf({9, 12, 7}, cube, Float32, [&](const Vec3& p) { return glm::dot(p, slope); }),
        {"slice.window=400", "slice.level=20", "slice.crosshair=0.3,-0.2,0.5"});
    for (const auto& [name, right, up] : {std::tuple{"axial", Vec3(1, 0, 0), Vec3(0, -1, 0)},
                                          {"coronal", {1, 0, 0}, {0, 0, 1}},
                                          {"sagittal", {0, 1, 0}, {0, 0, 1}}}) {
        FrameRequest request = requestFor(scene, {2, 2});
        request.slice = true;
        request.camera = findSlicePlane(name)->camera(scene, 1);
        request.camera.parallelHeight = 2;
        const Vec3 topRight = (right + up) / 2.0 + crosshair * glm::abs(glm::cross(right, up));
        EXPECT_NEAR(linearToSrgb(draw(gpu, request).at(1, 0)).x,
                    (glm::dot(topRight, slope) - 20) / 400 + 0.5, 1e-3)
            << name;
    }
}

TEST(Picking, FindsTheSurfaceThatIsSeenAndRespectsCuts) {
    Scene scene =
        sceneOf(volumeOf(Int3(64), cube, Float32, [](const Vec3& p) { return 1 - glm::length(p); }),
                {{{0.49, 0}, {0.5, 1}}}, {"node.scale=2,2,2"});
    const Ray ray{{0.6, -9, 0}, {0, 1, 0}};
    for (const std::string mode : {"isosurface", "composite"}) {
        test::apply(scene, {"volume.mode=" + mode, "volume.isovalue=0.5"});
        EXPECT_TRUE(near(pick(scene, ray).value(), {0.6, -0.8, 0}, 0.03));
        EXPECT_FALSE(pick(scene, {{1.2, -9, 0}, {0, 1, 0}}));
    }
    scene.add(makeClipPlane({0, 0.1, 0}, {0, -1, 0}));
    EXPECT_TRUE(near(pick(scene, ray).value(), {0.6, 0.1, 0}));
}

} // namespace
} // namespace lucida::test
