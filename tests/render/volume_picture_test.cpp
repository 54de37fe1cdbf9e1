// Examples, materials, pre-integration, filters and shadows, in pictures.

#include "core/light/light_node.h"
#include "core/scene/clip_plane.h"
#include "core/scene/probe.h"
#include "core/volume/bcc_volume.h"
#include "core/volume/volume_sight.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <fmt/core.h>

namespace lucida::test {
namespace {

using enum SampleType;

const Box cube{Vec3(-1), Vec3(1)};
const std::vector<ColorStop> white{{0, Vec3(1)}};

FrameRequest frontOf(const Scene& scene, int pixels, double height) {
    FrameRequest request = requestFor(scene, Int2(pixels));
    request.camera = parallelFront(height);
    return request;
}

/// Both halves hold the values from 60 to 140: the left as a gentle ramp, and the right as ripples.
DatasetPtr twoTextures() {
    return volumeOf(Int3(48), cube, UInt8, [](const Vec3& p) {
        return 100 + 40 * (p.x < 0 ? p.z : std::asin(std::sin(9 * p.y + 3 * p.z)) / 1.571);
    });
}

/// The mean alpha of the left and the right of a view of that, away from where they meet.
Vec2 halvesOf(const LinearImage& image) {
    Vec2 sums(0);
    for (int y = 0; y < 20; ++y)
        for (int x = 0; x < 8; ++x)
            sums += Vec2(image.at(x, y).w, image.at(19 - x, y).w) / 160.0;
    return sums;
}

void click(Scene& scene, const Vec2& place, bool keeps) {
    const PlacedNode placed = scene.placed(firstNode);
    const Example example =
        VolumeSight(*placed.node, 0)
            .exampleAlong(pickRayFor(scene, placed, {{place.x, -9, place.y}, {0, 1, 0}}), keeps)
            .value();
    scene.edit(firstNode, [&](Node& node) { addExample(node, example); });
}

TEST(ClickToClassify, TwoClicksPartMaterialsThatDifferOnlyInGradient) {
    Gpu gpu;
    FrameRequest request =
        frontOf(sceneOf(twoTextures(), {{{0, 0.8}}, white}, {"volume.unit-distance=1"}), 20, 1.9);
    const LinearImage plain = draw(gpu, request);
    click(request.scene, {-0.5, 0}, false);
    click(request.scene, {0.5, 0}, true);
    const Vec2 parted = halvesOf(draw(gpu, request));
    EXPECT_LT(parted.x, 0.03);
    EXPECT_GT(parted.y, 0.85);
    EXPECT_FALSE(pick(request.scene, {{-0.5, -9, 0.2}, {0, 1, 0}}));
    EXPECT_TRUE(pick(request.scene, {{0.5, -9, 0.2}, {0, 1, 0}}));

    // The same clicks serve other features.
    apply(request.scene, {"examples.by-gradient=false"});
    EXPECT_GT(halvesOf(draw(gpu, request)).x, 0.25);
    apply(request.scene, {"examples.by-value=false"});
    for (const char* feature :
         {"examples.by-position=true", "examples.expression=step(4.0, length(gradient))",
          "examples.other-volume=mask"}) {
        FrameRequest other = request;
        const NodeId mask =
            other.scene.addData({"mask"}, volumeOf(Int3(9), {Vec3(-2), Vec3(2)}, UInt8,
                                                   [](const Vec3& p) { return 100 + 50 * p.x; }));
        other.scene.set(mask, node_property::visible, false);
        apply(other.scene, {feature});
        const Vec2 halves = halvesOf(draw(gpu, other));
        EXPECT_GT(halves.y, 0.85) << feature;
        EXPECT_LT(halves.x, 0.3) << feature;
    }
    apply(request.scene, {"examples.applied=false"});
    EXPECT_EQ(Difference(draw(gpu, request), plain).greatest, 0);
}

TEST(ClickToClassify, BringsOutACoreAndLeapingChangesNothing) {
    Gpu gpu;
    const DatasetPtr data = volumeOf(Int3(40), cube, UInt16, [](const Vec3& p) {
        return glm::length(p) < 0.4 ? 2000 : glm::length(p) < 0.9 ? 1000 : 0;
    });
    FrameRequest request =
        frontOf(sceneOf(data, {{{400, 0}, {900, 0.4}}, {{1000, {0, 0, 1}}, {2000, {1, 0, 0}}}},
                        {"volume.unit-distance=0.05", "volume.shading=false",
                         "examples.by-gradient=false"}),
                21, 2);
    EXPECT_LT(draw(gpu, request).at(10, 10).x, 0.02);
    click(request.scene, {0, 0}, false);
    request.scene.edit(firstNode, [](Node& node) { addExample(node, Example::at(Vec3(0), true)); });
    const LinearImage opened = draw(gpu, request);
    EXPECT_GT(opened.at(10, 10).x, 0.75);
    EXPECT_EQ(opened.at(17, 10).w, 0);
    apply(request.scene, {"volume.leaping=false"});
    EXPECT_LT(Difference(draw(gpu, request), opened).greatest, 1e-5);

    for (const char* expression : {"valu + 1", "1.0); } void f() { (0", "\n#version 1"}) {
        request.scene.set(firstNode, examples_property::expression, expression);
        Frame frame(gpu);
        frame.draw(request);
        EXPECT_THAT(frame.notices(), ElementsAre(HasSubstr("expression is not used")));
        EXPECT_LT(Difference(draw(gpu, request), opened).greatest, 1e-5);
    }
}

TEST(MaterialRegions, ShowJustTheirValuesAndGradientsInEveryLayout) {
    TransferFunction function;
    function.regions = {{"ramp", Region::Shape::Box, {0, 200}, {0, 3}, {1, 0, 0}, 0.3},
                        {"ripples", Region::Shape::Box, {0, 200}, {3, 50}, {0, 1, 0}, 0.6}};
    for (const std::size_t budget : {std::size_t(0), std::size_t(1) << 30U}) {
        Gpu gpu({.fastLayoutBudget = budget});
        function.regions[0].visible = true;
        FrameRequest request = frontOf(
            sceneOf(twoTextures(), function, {"volume.unit-distance=1", "volume.shading=false"}),
            20, 1.9);
        const LinearImage both = draw(gpu, request);
        EXPECT_TRUE(near(Vec3(both.at(4, 9)), {0.51, 0, 0}, 0.003));
        EXPECT_GT(both.at(15, 9).y, 0.75);
        function.regions[0].visible = false;
        request.scene.set(firstNode, volume_property::transfer, function);
        EXPECT_EQ(halvesOf(draw(gpu, request)).x, 0);
    }
}

TEST(PreIntegration, APeakATenthOfTheStepHasItsOpacityInEveryPixel) {
    Gpu gpu;
    // The field rises by 1 in each unit, and a step is 0.2 long.
    const auto ramp = [](const Vec3& p) { return 2 + 0.8 * p.y + 0.48 * p.x + 0.36 * p.z; };
    const TransferFunction peak{{{1.99, 0}, {2, 0.6}, {2.01, 0}}, white};
    // The mean of -ln(1 - a) as a goes from 0 to 0.6, over 0.02 / 0.8 of the ray.
    const double expected = 1 - std::exp(-(1 + 0.4 / 0.6 * std::log(0.4)) * 0.025 / 0.01);
    for (int variant = 0; variant < 8; ++variant) {
        FrameRequest request = frontOf(sceneOf(volumeOf(Int3(41), cube, Float32, ramp), peak,
                                               {"volume.step=4", "volume.unit-distance=0.01",
                                                fmt::format("volume.leaping={}", variant % 2),
                                                fmt::format("volume.shading={}", variant / 2 % 2)}),
                                       32, 1);
        if (variant >= 4) // Among other media, it takes another way through the shaders.
            request.scene.set(
                request.scene.addData(
                    {"clear"}, volumeOf(Int3(3), cube, UInt8, [](const Vec3&) { return 1; })),
                volume_property::transfer, TransferFunction{{{0, 1e-7}}, white});
        for (const glm::vec4& pixel : draw(gpu, request).pixels)
            ASSERT_NEAR(pixel.w, expected, 0.004) << variant;
        apply(request.scene, {"volume.pre-integration=false"});
        EXPECT_LT(coverage(draw(gpu, request)), expected / 2);
    }
}

TEST(PreIntegration, ACoarseStepLightsAShellAsAFineOneDoes) {
    Gpu gpu;
    FrameRequest request = frontOf(
        sceneOf(volumeOf(Int3(64), cube, Float32, [](const Vec3& p) { return glm::length(p); }),
                {{{0.695, 0}, {0.7, 0.9}, {0.705, 0}}, white},
                {"volume.step=0.02", "volume.pre-integration=false"}),
        24, 0.8);
    const LinearImage fine = draw(gpu, request);
    apply(request.scene, {"volume.step=3", "volume.pre-integration=true"});
    EXPECT_LT(Difference(draw(gpu, request), fine).mean, 0.01);
}

TEST(Filters, ThePictureHasTheValuesOfEachOnBothLattices) {
    Gpu gpu;
    const auto waves = [](const Vec3& p) {
        return 120 + 100 * std::sin(7 * p.x + 2 * p.y) * std::cos(6 * p.z);
    };
    const DatasetPtr bytes = volumeOf(Int3(14), cube, UInt8, waves);
    for (const DatasetPtr& data :
         {bytes, volumeOf(Int3(14), cube, Float32, waves), DatasetPtr(toBcc(*bytes))})
        for (const std::string& filter : volume_property::filter.choices) {
            // So thin a slab of it that its opacity is that of one value.
            const FrameRequest request =
                frontOf(sceneOf(data, {{{0, 0}, {255, 0.9}}, white},
                                {"volume.filter=" + filter, "volume.step=0.01",
                                 "volume.jitter=false", "volume.unit-distance=0.0015",
                                 "crop.enabled=true", "crop.low=0,0.4,0", "crop.high=1,0.40075,1"}),
                        16, 1.7);
            const LinearImage image = draw(gpu, request);
            const auto& volume = static_cast<const Volume&>(*data);
            const Reconstruction reconstruction = reconstructionOf(*request.scene.find(firstNode));
            for (int i = 0; i < 256; ++i) {
                const Vec2 place = (Vec2(i % 16, 15 - i / 16) - 7.5) * (1.7 / 16);
                const double value = reconstruction.at(
                    *volume.step(0, 0).scalar, transformPoint(glm::inverse(volume.indexToWorld()),
                                                              {place.x, -0.19925, place.y}));
                ASSERT_NEAR(image.pixels[i].w, 0.9 * value / 255, 0.006)
                    << filter << volume.bodyCentred << " " << i;
            }
        }
}

TEST(Filters, LeapingAndBricksChangeNoPixel) {
    std::vector<FrameRequest> requests;
    for (const DatasetPtr& data : {blobs(UInt16), DatasetPtr(toBcc(*blobs()))})
        for (const std::string& filter : volume_property::filter.choices)
            requests.push_back(requestFor(sceneOf(data, {{{90, 0}, {100, 0.8}, {110, 0}}, white},
                                                  {"volume.filter=" + filter}),
                                          {32, 24}));
    std::vector<LinearImage> plain;
    {
        Gpu gpu({.fastLayoutBudget = 0});
        for (FrameRequest request : requests) {
            apply(request.scene, {"volume.leaping=false"});
            plain.push_back(draw(gpu, request));
        }
    }
    Gpu gpu({.fastLayoutBudget = 0, .longestBrickSide = 30});
    for (std::size_t i = 0; i < requests.size(); ++i) {
        EXPECT_GT(coverage(plain[i]), 0.02);
        EXPECT_LT(Difference(draw(gpu, requests[i]), plain[i]).greatest, 0.01) << i;
    }
}

TEST(VolumeShadows, FollowTheTransmittanceFromTheLight) {
    Gpu gpu;
    for (const double lean : {0.0, 0.3}) {
        Scene scene = sceneOf(volumeOf(Int3(33), cube, UInt8, [](const Vec3&) { return 9; }),
                              {{{0, 0.7}}, white},
                              {"volume.unit-distance=1", "volume.shadows=true", "volume.specular=0",
                               "environment.kind=none"});
        const NodeId lamp =
            scene.add(makeLight(LightType::Directional, {lean, 0, 1}, Vec3(0), scene));
        const double strength = lightOf(scene.placed(lamp), scene).strength.y;
        const LinearImage image = draw(gpu, frontOf(scene, 21, 1.8));
        for (int y = 0; y < 21; ++y) {
            const double path = (0.1 + 1.8 * (y + 0.5) / 21) * std::hypot(1, lean);
            // A uniform medium takes half of the light that a surface facing the lamp would.
            EXPECT_NEAR(image.at(8, y).y / (image.at(8, y).w * strength * 0.88 * 0.5),
                        std::pow(0.3, path), 0.01)
                << y;
        }
    }
}

TEST(VolumeShadows, ACutFaceDoesNotShadeItself) {
    Gpu gpu;
    FrameRequest request = frontOf(
        sceneOf(volumeOf(Int3(33), cube, UInt8, [](const Vec3&) { return 9; }), {{{0, 0.9}}, white},
                {"volume.unit-distance=0.05", "volume.shadows=true", "environment.kind=headlight",
                 "light.azimuth=0", "light.elevation=0", "crop.enabled=true", "crop.low=0,0.3,0"}),
        1, 0.1);
    request.scene.add(makeClipPlane(Vec3(0), {0, -1, 0}));
    EXPECT_GT(draw(gpu, request).at(0, 0).y, 0.7);
}

TEST(VolumeShadows, AmbientLightConvergesToWhatReachesTheMiddleOfABall) {
    Gpu gpu;
    // Only its small core is white, and that sees the surroundings through 0.9 of black haze on
    // every side.
    const DatasetPtr ball = volumeOf(Int3(65), cube, Float32, [](const Vec3& p) {
        return glm::length(p) < 0.1 ? 1 : glm::length(p) < 0.9 ? 0.5 : 0;
    });
    FrameRequest request =
        frontOf(sceneOf(ball, {{{0.2, 0}, {0.3, 0.5}}, {{0.7, Vec3(0)}, {0.8, Vec3(1)}}},
                        {"volume.unit-distance=1", "volume.specular=0", "environment.kind=uniform",
                         "volume.ambient=1", "volume.diffuse=0"}),
                1, 0.001);
    request.passes = 8;
    const double unlit = draw(gpu, request).at(0, 0).y;
    apply(request.scene, {"volume.shadows=true", "volume.diffuse=1"});
    // Its edge is a surface, which counts up to twice.
    EXPECT_THAT(draw(gpu, request).at(0, 0).y / unlit / std::pow(0.5, 0.9),
                AllOf(testing::Gt(1), testing::Lt(1.45)));
}

} // namespace

} // namespace lucida::test
