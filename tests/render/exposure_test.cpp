// The meter, the exposure, the noise and the flaws of the lens, as pictures show them.
#include "core/optics/film.h"
#include "core/optics/flaws.h"
#include "render/lens/shooting.h"
#include "samples/samples.h"
#include "tests/support/matchers.h"
#include "tests/support/photography.h"

#include <numbers>

namespace lucida::test {
namespace {

class Photographs : public testing::Test {
protected:
    static constexpr Int2 size{180, 120};
    static Scene card(double light) {
        return sceneOf(meshOf({{.centre = {0, 2, 0}, .color = Vec3(light)}}));
    }
    double middleOf(const Scene& scene, const CameraSettings& settings) {
        return draw(gpu, photographOf(scene, settings, size)).at(90, 60).y;
    }

    Gpu gpu;
    Frame frame{gpu};
};

TEST_F(Photographs, AStopOfAnyControlDoublesTheLight) {
    const auto lightAt = [&](const Exposure& exposure) {
        return middleOf(card(0.1),
                        {.mode = ExposureMode::Manual, .dialled = exposure, .noise = false});
    };
    const double base = lightAt({4, 1.0 / 60, 100});
    for (const Exposure& brighter : {Exposure{4 / std::numbers::sqrt2, 1.0 / 60, 100},
                                     Exposure{4, 1.0 / 30, 100}, Exposure{4, 1.0 / 60, 200}})
        EXPECT_NEAR(lightAt(brighter) / base, 2, 1e-4);
    for (const Exposure& same :
         {Exposure{8, 1.0 / 15, 100}, Exposure{2, 1.0 / 60, 25}, Exposure{4, 1.0 / 240, 400}})
        EXPECT_NEAR(lightAt(same) / base, 1, 1e-4);
    EXPECT_EQ(
        middleOf(card(0), {.mode = ExposureMode::Manual, .dialled = {1, 30, 100}, .noise = false}),
        0);
}

TEST_F(Photographs, AGreyCardMetersToMidGreyUnderAnyLight) {
    for (const double lux : {30.0, 500.0, 20'000.0})
        for (const ExposureMode mode : {ExposureMode::Aperture, ExposureMode::Program}) {
            const Scene scene = sceneOf(
                meshOf({{.centre = {0, 2, 0}, .color = Vec3(0.18)}}, true),
                {"environment.kind=uniform", "environment.illuminance=" + std::to_string(lux)});
            frame.draw(photographOf(scene, {.mode = mode, .noise = false}, size));
            EXPECT_NEAR(frame.read().at(90, 60).green, 118, 1);
            // Its sheen adds a little to its own colour.
            EXPECT_NEAR(frame.reading()->luminance / (0.18 * lux / std::numbers::pi), 1.03, 0.06);
        }
    // Under 500 lx, f/4 at 1/60 s and ISO 100 is 2.263 stops short.
    EXPECT_NEAR(std::log2(middleOf(card(0.09), {.mode = ExposureMode::Manual,
                                                .dialled = {4, 1.0 / 60, 100},
                                                .noise = false}) /
                          0.18),
                -2.263, 0.01);
}

TEST_F(Photographs, EachMeterWeighsItsOwnPart) {
    // The white card fills the middle ninth.
    const Scene scene = sceneOf(meshOf({{{0, 2, 0}, {0.234, 0, 0}, {0, 0, 0.156}}}));
    const auto shareFor = [&](Metering metering, const Vec2& point = Vec2(0)) {
        frame.draw(photographOf(
            scene, {.focusMetres = 2, .focusPoint = point, .metering = metering}, size));
        return frame.reading()->luminance * std::numbers::pi / 1000;
    };
    EXPECT_NEAR(shareFor(Metering::Average), 1.0 / 9, 0.002);
    EXPECT_NEAR(shareFor(Metering::CentreWeighted), 0.25, 0.02);
    EXPECT_NEAR(shareFor(Metering::Spot), 1, 1e-3);
    EXPECT_NEAR(shareFor(Metering::Spot, {0.25, 0}), 0.5, 0.02);
    EXPECT_EQ(shareFor(Metering::Spot, {0, 0.3}), 0);
}

TEST_F(Photographs, NoiseIsThatOfCountingPhotons) {
    for (const auto& [iso, light, passes] : {std::tuple{100.0, 0.18, 1},
                                             {6400.0, 0.18, 1},
                                             {6400.0, 0.02, 1},
                                             {51200.0, 0.0, 1},
                                             {6400.0, 0.7, 6}}) {
        CameraSettings settings = neutralCamera(50, 4, 2, 4 / iso);
        settings.noise = true;
        const LinearImage image = draw(gpu, photographOf(card(light), settings, size, passes));
        Vec3 mean(0);
        Vec3 variance(0);
        double alongside = 0;
        const auto count = double(image.pixels.size());
        for (std::size_t i = 1; i < image.pixels.size(); ++i) {
            const Vec3 error = Vec3(image.pixels[i]) - light;
            mean += error / count;
            variance += error * error / count;
            alongside += error.x * (image.pixels[i - 1].x - light) / count;
        }
        // 36 square micrometres get 62.5 / ISO lux seconds for a light of 1, and 3 electrons are
        // read noise.
        const double electrons = 1000 * 36 * 62.5 / iso;
        const double expected = (light * electrons + 9) / (electrons * electrons);
        EXPECT_TRUE(near(variance / expected, Vec3(1), 0.07)) << iso;
        EXPECT_LT(glm::length(mean), 0.1 * std::sqrt(expected) + 1e-3);
        EXPECT_NEAR(alongside / expected, 0, 0.04);
    }
}

TEST_F(Photographs, FlawsShowOnlyWhenTheyAreSwitchedOn) {
    CameraSettings settings = neutralCamera(24, 16, 2);
    EXPECT_NEAR(draw(gpu, photographOf(card(0.5), settings, size)).at(0, 0).y, 0.5, 1e-3);
    settings.vignetting = true;
    const double cosine = std::cos(std::atan(21.5 / 24.29));
    EXPECT_NEAR(draw(gpu, photographOf(card(0.5), settings, size)).at(0, 0).y,
                0.5 * std::pow(cosine, 4), 0.003);

    // The top edge of a card that reaches across the picture.
    const Scene edge = sceneOf(meshOf({{.centre = {0, 2, -8.2}}}));
    const auto heightAt = [&](const CameraSettings& used, int x) {
        const LinearImage image = draw(gpu, photographOf(edge, used, size));
        double sum = 0;
        for (int y = 0; y < size.y; ++y)
            sum += image.at(x, y).y;
        return sum;
    };
    settings.vignetting = false;
    EXPECT_NEAR(heightAt(settings, 90), heightAt(settings, 0), 0.01);
    settings.distortion = true;
    EXPECT_GT(heightAt(settings, 90), heightAt(settings, 0) + 1.5);

    // Across an edge, a Gaussian rises at most by 1 / (σ √(2π)) in a pixel.
    CameraSettings pinhole = neutralCamera(6, 512, 2);
    pinhole.sensor = sensors()[0];
    pinhole.diffraction = true;
    const LinearImage soft =
        draw(gpu, photographOf(sceneOf(meshOf({{.centre = {9, 2, 0}}})), pinhole, size));
    const double spread = 0.42 * 550e-6 * 512 * size.x / 7.6;
    EXPECT_NEAR((soft.at(90, 60).y - soft.at(89, 60).y) * spread * std::sqrt(2 * std::numbers::pi),
                1, 0.03);
}

TEST_F(Photographs, ALensThatCannotFocusIsAnErrorAndTheFrameGoesOn) {
    EXPECT_THAT(
        errorOf([&] { frame.draw(photographOf(card(1), neutralCamera(50, 4, 0.04), size)); }),
        HasSubstr("cannot focus"));
    frame.draw(requestFor(card(1)));
    EXPECT_FALSE(frame.reading());
    EXPECT_GT(coverage(frame.readLinear()), 0.05);
}

TEST_F(Photographs, TheLivePicturesOfTheSamplesAreCloseToTheConvergedOnes) {
    for (const char* name : {"sample:still-life", "sample:pinwheels", "sample:long-lens"}) {
        const Scene scene = sceneOf(loadSampleOrFile({name}), {"camera.noise=false"});
        const NodePtr camera = findCamera(scene);
        FrameRequest request = aimedThrough({.scene = scene, .size = {600, 400}}, *camera,
                                            Shot(scene, camera->id, 1.5));
        request.passes = 32;
        frame.begin(request);
        frame.drawPass();
        const Image live = frame.read();
        while (!frame.finished())
            frame.drawPass();
        EXPECT_GT(psnrOf(live, frame.read()), 30) << name;
    }
}

} // namespace

} // namespace lucida::test
