// Depth of field and motion blur, against the thin lens and against ray tracing.
#include "core/base/color.h"
#include "core/optics/flaws.h"
#include "samples/samples.h"
#include "tests/support/characters.h"
#include "tests/support/matchers.h"
#include "tests/support/photography.h"

#include <numbers>

namespace lucida::test {
namespace {

/// Of the green of a picture, in pixels from its middle with y upwards.
struct Moments {
    explicit Moments(const LinearImage& image) {
        const auto sumOf = [&](const std::function<Vec2(const Vec2&)>& term) {
            Vec2 sum(0);
            for (int y = 0; y < image.size.y; ++y)
                for (int x = 0; x < image.size.x; ++x)
                    sum += term({x + 0.5 - image.size.x / 2.0, image.size.y / 2.0 - y - 0.5}) *
                           double(image.at(x, y).y);
            return sum;
        };
        total = sumOf([](const Vec2&) { return Vec2(1); }).x;
        mean = sumOf([](const Vec2& place) { return place; }) / total;
        variance =
            sumOf([&](const Vec2& place) { return (place - mean) * (place - mean); }) / total;
        third = sumOf([&](const Vec2& place) {
                    return (place - mean) * (place - mean) * (place - mean);
                }) /
                total;
    }

    double total = 0;
    Vec2 mean{0};
    Vec2 variance{0};
    Vec2 third{0};
};

class LensBlur : public testing::TestWithParam<int> {
protected:
    static constexpr Int2 size{240, 160};

    /// The width of a pixel at a distance.
    static double pixelAt(const CameraSettings& settings, double metres) {
        return 36.0 / size.x / settings.lens().imageDistance() * metres;
    }
    /// Two pixels square, in the middle.
    static Pane dot(const CameraSettings& settings, double metres) {
        const double half = pixelAt(settings, metres);
        return {{0, metres, 0}, {half, 0, 0}, {0, 0, half}};
    }
    LinearImage take(const Scene& scene, const CameraSettings& settings) {
        return draw(gpu, photographOf(scene, settings, size, GetParam()));
    }
    static bool isLive() { return GetParam() == 1; }

    Gpu gpu;
};

INSTANTIATE_TEST_SUITE_P(LiveAndConverged, LensBlur, testing::Values(1, 64));

TEST_P(LensBlur, DiscsHaveTheThinLensDiameterOnBothSidesOfTheFocus) {
    for (const auto& [fNumber, metres] : {std::pair{1.0, 0.45},
                                          {1.0, 0.6},
                                          {2.0, 0.7},
                                          {4.0, 0.7},
                                          {4.0, 1.6},
                                          {2.0, 2.0},
                                          {1.4, 5.0},
                                          {0.8, 20.0}}) {
        const CameraSettings settings = neutralCamera(100, fNumber, 1);
        const double diameter =
            100 / fNumber * std::abs(metres - 1) / metres * 100 / 900 * size.x / 36;
        const LinearImage image = take(sceneOf(meshOf({dot(settings, metres)})), settings);
        const Moments moments(image);
        // A disc has a variance of d² / 16, and the dot adds that of its own width.
        for (int axis = 0; axis < 2; ++axis)
            EXPECT_NEAR(4 * std::sqrt(moments.variance[axis] - 1.0 / 3), diameter,
                        std::max(0.05 * diameter, 0.7));
        EXPECT_NEAR(moments.total, 4, 0.2) << diameter;
        const double level = 4 / (std::numbers::pi * diameter * diameter / 4);
        const auto lit = std::ranges::count_if(
            image.pixels, [&](const glm::vec4& pixel) { return pixel.y > level / 2; });
        if (diameter > 12) {
            EXPECT_NEAR(2 * std::sqrt(double(lit) / std::numbers::pi) / diameter, 1, 0.05)
                << diameter;
        }
    }
}

TEST_P(LensBlur, BokehHasTheBladesAndTurnsOverInFrontOfTheFocus) {
    CameraSettings settings = neutralCamera(100, 1.4, 1);
    settings.blades = 3;
    for (const double metres : {0.65, 2.2}) {
        const Moments moments(take(sceneOf(meshOf({dot(settings, metres)})), settings));
        // That of any triangle that stands on its base.
        const double skewness = 2 * std::sqrt(2.0) / 5;
        EXPECT_NEAR(moments.third.y / std::pow(moments.variance.y, 1.5),
                    metres > 1 ? skewness : -skewness, 0.08);
    }
}

TEST_P(LensBlur, ASharpSubjectDoesNotLeakAndABlurredForegroundSpreadsOverIt) {
    const CameraSettings settings = neutralCamera(100, 2, 1);
    const Pane subject{{-1, 1, 0}, {1, 0, 0}, {0, 0, 1}, {1, 0, 0}};
    const LinearImage behind =
        take(sceneOf(meshOf({subject, {.centre = {0, 4, 0}, .color = {0, 0, 1}}})), settings);
    for (int x = 2; x < 30; ++x) {
        EXPECT_LT(behind.at(120 + x, 80).x, 0.004);
        EXPECT_LT(behind.at(119 - x, 80).z, 0.004);
    }
    const std::vector<Pane> panes{{{1, 0.55, 0}, {1, 0, 0}, {0, 0, 1}, {0, 1, 0}},
                                  {.centre = {0, 1, 0}, .color = {1, 0, 0}}};
    const FrameRequest request = photographOf(sceneOf(meshOf(panes)), settings, size, GetParam());
    const Difference difference(draw(gpu, request), throughLens(request, 256, [&](const Ray& ray) {
                                    return lightOfPanes(panes, ray);
                                }));
    EXPECT_LT(difference.greatest, 0.05);
}

TEST_P(LensBlur, ASlopeThroughTheFocusStaysEven) {
    const Pane slope{{0, 1.5, 0}, {9, 0, 0}, {0, 1.3, 0.6}, Vec3(0.4)};
    const LinearImage image =
        take(sceneOf(meshOf({slope, {.centre = {0, 9, 0}, .color = Vec3(0.4)}})),
             neutralCamera(100, 1, 1.5));
    for (const glm::vec4& pixel : image.pixels)
        ASSERT_NEAR(pixel.y, 0.4, 0.004);
}

TEST_P(LensBlur, GlassAndVolumesBlurAtTheirOwnDepths) {
    const CameraSettings settings = neutralCamera(100, 2, 1);
    // Live, what is behind the glass has the blur of the glass.
    const Pane glass{{0, 1, 0}, {0.06, 0, 0}, {0, 0, 0.06}, {1, 0.5, 0}, 0.7};
    const Pane wall{{0.5, 3, 0}, {0.5, 0, 0}, {0, 0, 1}, {0, 0.4, 0.8}};
    const FrameRequest request =
        photographOf(sceneOf(meshOf({glass, wall})), settings, size, GetParam());
    EXPECT_GT(psnrOf(draw(gpu, request), throughLens(request, 256,
                                                     [&](const Ray& ray) {
                                                         return lightOfPanes({glass, wall}, ray);
                                                     })),
              isLive() ? 27 : 38);

    for (const bool withGlass : {false, true}) {
        const Box box{{-0.1, 1.7, -0.1}, {0.1, 1.8, 0.1}};
        const Pane beside{{-0.2, 1.75, 0}, {0.05, 0, 0}, {0, 0, 0.1}, Vec3(1), 0.8};
        const std::vector<Pane> panes(withGlass ? 1 : 0, beside);
        Scene scene =
            sceneOf(volumeOf(Int3(9), box, SampleType::UInt8, [](const Vec3&) { return 100; }),
                    TransferFunction{{{0, 0.9}}, {{0, Vec3(1)}}},
                    {"volume.shading=false", "volume.unit-distance=0.1"});
        if (withGlass)
            addTo(scene, meshOf(panes));
        const FrameRequest foggy = photographOf(scene, settings, size, GetParam());
        const LinearImage truth = throughLens(foggy, 256, [&](const Ray& ray) {
            return lightOfPanes(panes, ray) + 1.0 -
                   std::pow(0.1, std::max(ray.within({0, infinity}, box).width(), 0.0) / 0.1);
        });
        EXPECT_GT(psnrOf(draw(gpu, foggy), truth), isLive() ? 33 : 36);
    }
}

TEST_P(LensBlur, AStreakIsAsLongAsTheSpeedTimesTheShutter) {
    for (const auto& [speed, shutter] : {std::pair{6.0, 1.0 / 125}, {6.0, 1.0 / 30}, {0.5, 0.5}}) {
        const CameraSettings settings = neutralCamera(50, 16, 2, shutter);
        const double length = speed * shutter / pixelAt(settings, 2);
        const Moments moments(take(sceneOf(meshOf({dot(settings, 2)}),
                                           {"motion.velocity=" + std::to_string(speed) + ",0,0"}),
                                   settings));
        // An even line has a variance of l² / 12.
        EXPECT_NEAR(std::sqrt(12 * (moments.variance.x - moments.variance.y)), length,
                    std::max(0.02 * length, 0.4));
        EXPECT_NEAR(moments.mean.x, length / 2, 0.2);
        EXPECT_NEAR(moments.total, 4, 0.15);
    }
}

TEST_P(LensBlur, WhatSpinsLeavesAnArc) {
    const CameraSettings settings = neutralCamera(50, 16, 2, 0.5);
    const double radius = 40 * pixelAt(settings, 2);
    Pane off = dot(settings, 2);
    off.centre.x = radius;
    const Moments half(
        take(sceneOf(meshOf({off}),
                     {"motion.spin=0,-60,0", "motion.pivot=" + std::to_string(-radius) + ",0,0"}),
             settings));
    EXPECT_TRUE(near({half.mean, 0}, {0, 2 * 40 / std::numbers::pi, 0}, 0.8));
    EXPECT_NEAR(half.variance.x, 40 * 40 / 2.0, 25);
}

TEST_P(LensBlur, ACameraThatIsCarriedAlongKeepsItsSubjectSharp) {
    const CameraSettings settings = neutralCamera(50, 16, 2, 0.1);
    Scene scene = sceneOf(meshOf({dot(settings, 2)}), {"motion.velocity=2,0,0"});
    FrameRequest request = photographOf(scene, settings, size, GetParam());
    request.slr->carrier = firstNode;
    EXPECT_LT(Moments(draw(gpu, request)).variance.x, 0.5);

    request.scene = photographOf(sceneOf(meshOf({dot(settings, 2)})), settings, size).scene;
    request.slr->carrier = request.scene.add({.kind = &groupKind()});
    request.scene.set(request.slr->carrier, *groupKind().find("motion.velocity"), Vec3(2, 0, 0));
    EXPECT_NEAR(Moments(draw(gpu, request)).mean.x, -0.1 / pixelAt(settings, 2), 0.3);
}

TEST_P(LensBlur, HandShakeSmearsByTheShutterTime) {
    CameraSettings settings = neutralCamera(400, 32, 20, 1.0 / 60);
    settings.shake = true;
    const Moments moments(take(sceneOf(meshOf({dot(settings, 20)})), settings));
    const Vec2 middle = handShake(1.0 / 120) * 20.0 / pixelAt(settings, 20);
    EXPECT_TRUE(near({moments.mean, 0}, {-middle, 0}, 0.12));
    EXPECT_GT(glm::length(middle), 0.5);
}

TEST_P(LensBlur, ATransparentBackgroundBlursIntoAlpha) {
    const std::vector<Pane> panes{{{0, 2, 0}, {0.1, 0, 0}, {0, 0, 0.1}, {1, 0.5, 0}}};
    FrameRequest request =
        photographOf(sceneOf(meshOf(panes)), neutralCamera(100, 2, 1), size, GetParam());
    request.transparent = true;
    LinearImage truth =
        throughLens(request, 256, [&](const Ray& ray) { return lightOfPanes(panes, ray); });
    for (glm::vec4& pixel : truth.pixels)
        pixel.w = pixel.x;
    EXPECT_LT(Difference(draw(gpu, request), truth).greatest, 0.08);
}

TEST_P(LensBlur, PicturesOfAnySizeStayFinite) {
    const Scene scene = sceneOf(
        meshOf({{{0, 0.2, 0}, {0.01, 0, 0}, {0, 0, 1}}, {.centre = {0, 3, 0}, .color = Vec3(0.5)}}),
        {"motion.velocity=0,-50,0", "motion.spin=0,9000,0"});
    CameraSettings settings = neutralCamera(200, 0.5, 0.25, 2);
    settings.shake = settings.distortion = settings.diffraction = settings.vignetting = true;
    for (const Int2& odd : {Int2(1, 1), Int2(2, 37), Int2(67, 1), Int2(33, 35)})
        for (const glm::vec4& pixel :
             draw(gpu, photographOf(scene, settings, odd, std::min(GetParam(), 4))).pixels)
            ASSERT_TRUE(pixel.y >= 0 && pixel.y < 1.3) << pixel.y;
}

TEST_P(LensBlur, PeopleBlurAsTheMeanOfTheirMoments) {
    const Scene scene = sceneOf(
        recordedCrowd("1 0 -1.5 4\n1 20 1.5 4\n"),
        {"scene.time=1", "shadow.enabled=false", "shadow.occlusion=false", "crowd.floor=false"});
    FrameRequest request =
        photographOf(scene, neutralCamera(40, 32, 4, 0.1), size, std::min(GetParam(), 24));
    request.camera.pan({0, 0.9 / request.camera.heightAtTarget()});
    FrameRequest instant = request;
    instant.slr.reset();
    instant.passes = 1;
    const LinearImage frozen = draw(gpu, instant);
    LinearImage mean{size, std::vector(frozen.pixels.size(), glm::vec4(0))};
    constexpr int moments = 24;
    for (int i = 0; i < moments; ++i) {
        test::apply(instant.scene, {"scene.time=" + std::to_string(1 + 0.1 * (i + 0.5) / moments)});
        std::ranges::transform(mean.pixels, draw(gpu, instant).pixels, mean.pixels.begin(),
                               [](const glm::vec4& sum, const glm::vec4& pixel) {
                                   return sum + pixel / float(moments);
                               });
    }
    EXPECT_GT(psnrOf(draw(gpu, request), mean), psnrOf(frozen, mean) + 10);
}

// Each lens sample is a view that is sheared, which every technique must follow.
TEST(ShiftedViews, ArePartsOfALargerPicture) {
    Gpu gpu;
    for (const char* name :
         {"orbital", "fan", "pipe", "bearing", "walker", "pinwheels", "jet", "bracket"}) {
        FrameRequest whole =
            requestFor(sceneOf(loadSampleOrFile({std::string("sample:") + name}),
                               {"shadow.enabled=false", "shadow.occlusion=false",
                                "volume.jitter=false", "spline.boundary-opacity=0.3"}),
                       {192, 192});
        whole.transparent = false;
        FrameRequest part = whole;
        part.size = {96, 96};
        part.camera.fovDegrees =
            glm::degrees(2 * std::atan(std::tan(glm::radians(whole.camera.fovDegrees / 2)) / 2));
        part.camera.shift = {32.0 / 96, -16.0 / 96};
        const LinearImage all = draw(gpu, whole);
        LinearImage crop{part.size};
        for (int y = 0; y < 96; ++y)
            for (int x = 0; x < 96; ++x)
                crop.pixels.push_back(all.at(x + 48 + 32, y + 48 + 16));
        EXPECT_LT(Difference(draw(gpu, part), crop).mean, 0.001) << name;
    }
}

} // namespace

} // namespace lucida::test
