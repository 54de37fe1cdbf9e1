// The formulas of the camera, against worked values and against what they must imply.
#include "core/optics/advice.h"
#include "core/optics/aperture.h"
#include "core/optics/dials.h"
#include "core/optics/film.h"
#include "core/optics/flaws.h"
#include "core/optics/stops.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

#include <numbers>

namespace lucida::test {
namespace {

TEST(ThinLens, GivesTheWorkedValues) {
    EXPECT_NEAR(ThinLens().angleOver(Sensor().diagonal()), 46.79, 0.005);
    EXPECT_NEAR((ThinLens{50, 4, 1000}.angleOver(Sensor().diagonal())), 44.69, 0.005);
    const ThinLens lens{50, 2.8, 2000};
    EXPECT_EQ(lens.circleOfConfusion(2000), 0);
    EXPECT_NEAR(lens.circleOfConfusion(4000), 0.2289, 5e-5);
    EXPECT_NEAR(lens.circleOfConfusion(4000) * 1920 / 36, 12.2, 0.05);
    EXPECT_LT(lens.circleOfConfusion(1000), 0);
    EXPECT_DOUBLE_EQ((ThinLens{50, 5.6, 2000}.circleOfConfusion(4000)),
                     lens.circleOfConfusion(4000) / 2);
}

TEST(ThinLens, TheSharpRangeIsThatOfTheTextbooks) {
    Random random;
    for (int i = 0; i < 200; ++i) {
        const double f = random.number(10, 400);
        const double s = f * random.number(1.1, 300);
        const ThinLens lens{f, random.number(1, 32), s};
        const double h = f * f / (lens.fNumber * 0.03) + f;
        const Range sharp = lens.sharpRange(0.03);
        EXPECT_NEAR(lens.hyperfocalDistance(0.03) / h, 1, 1e-12);
        EXPECT_NEAR(sharp.low * (h + s - 2 * f) / (s * (h - f)), 1, 1e-9);
        EXPECT_NEAR(1 / sharp.high, std::max((h - s) / (s * (h - f)), 0.0), 1e-12);
    }
}

TEST(ThinLens, RefusesWhatFormsNoImage) {
    EXPECT_THAT(errorOf([] {
                    ThinLens{50, 4, 40}.check();
                }),
                HasSubstr("50 mm cannot focus at 0.04 m"));
    EXPECT_THAT(errorOf([] { ThinLens{50, 4, 50}.check(); }), HasSubstr("cannot focus"));
    EXPECT_THAT(errorOf([] { ThinLens{50, 0, 1000}.check(); }), HasSubstr("f-number"));
}

TEST(Exposure, GivesTheWorkedValues) {
    const double card = luminanceOf(500);
    EXPECT_NEAR(sceneValue(card), 7.644, 5e-4);
    EXPECT_NEAR((Exposure{4, 1.0 / 60, 100}.errorFor(card)), -2.263, 5e-4);
    for (const auto& [parts, error] : {std::pair{200, -1.62}, {60, 0.12}, {30, 1.12}, {4, 4.03}})
        EXPECT_NEAR((Exposure{3.5, 1.0 / parts, 400}.errorFor(card)), error, 0.006);
}

TEST(Exposure, EveryAutomaticModeMeetsItsCompensation) {
    Random random;
    for (int i = 0; i < 300; ++i) {
        const auto mode = ExposureMode(1 + i % 3);
        const Exposure dialled{random.number(4, 8), random.number(0.005, 0.02),
                               random.number(100, 400)};
        const double luminance = luminanceOf(random.number(2000, 8000));
        const double compensation = random.number(-1, 1);
        const Exposure chosen = settle(dialled, mode, luminance, compensation, 0.02);
        EXPECT_NEAR(chosen.gain() * luminance, midGrey * std::exp2(compensation), 1e-9);
        EXPECT_EQ(chosen.fNumber != dialled.fNumber, choosesAperture(mode));
        EXPECT_EQ(chosen.shutter != dialled.shutter, choosesShutter(mode));
    }
    EXPECT_EQ(settle({}, ExposureMode::Aperture, 0, 0, 0.02).shutter, 30);
}

TEST(Stops, GoInThirds) {
    for (const auto& [stops, power] :
         {std::pair{&fNumberStops(), 2}, {&shutterStops(), 1}, {&isoStops(), 1}})
        for (std::size_t i = 0; i < stops->values.size(); ++i)
            EXPECT_NEAR(power * std::log2(stops->values[i] / stops->values[0]), double(i) / 3,
                        0.17);
    EXPECT_EQ(fNumberStops().turned(4, 3), 5.6);
    EXPECT_EQ(fNumberStops().turned(4.2, -1), 4);
    EXPECT_EQ(fNumberStops().turned(4.2, 1), 4.5);
    EXPECT_EQ(fNumberStops().turned(29, 5), 32);
    EXPECT_THAT(describeExposure({5.6, 1.0 / 60, 400}), ElementsAre("1/60 s", "f/5.6", "ISO 400"));
    EXPECT_THAT(describeExposure({11, 2.5, 12800}), ElementsAre("2.5 s", "f/11", "ISO 12800"));
}

TEST(Dials, TakeOverFromTheCameraAndReachBothEndsOfTheFocus) {
    const auto turn = [](CameraSettings& settings, DialName name, int clicks) {
        dials()[std::size_t(name)].turn(settings, clicks);
    };
    CameraSettings settings{.autofocus = true, .mode = ExposureMode::Program};
    turn(settings, DialName::Shutter, 3);
    EXPECT_EQ(settings.mode, ExposureMode::Shutter);
    EXPECT_EQ(settings.dialled.shutter, 1.0 / 125);
    turn(settings, DialName::Aperture, -3);
    EXPECT_EQ(settings.mode, ExposureMode::Manual);
    turn(settings, DialName::Focus, 100);
    EXPECT_FALSE(settings.autofocus);
    EXPECT_EQ(formatMetres(settings.focusMetres), "∞");
    turn(settings, DialName::Focus, -1000);
    EXPECT_EQ(settings.focusMetres, settings.closestFocus());
    turn(settings, DialName::FocalLength, 5);
    EXPECT_EQ(errorOf([&] { settings.lens().check(); }), "");
}

TEST(Aperture, SamplesHaveTheMomentsOfThePolygon) {
    for (const int blades : {0, 3, 5, 6, 9}) {
        constexpr int count = 500;
        const Aperture aperture(blades);
        Vec3 mean(0);
        double square = 0;
        for (int i = 0; i < count; ++i) {
            const auto [place, moment] = lensSample(aperture, i, count);
            EXPECT_TRUE(aperture.chordAt(place.y).contains(place.x * 0.999));
            mean += Vec3(place, moment) / double(count);
            square += glm::dot(place, place) / count;
        }
        // For an area of pi, and a half-angle a to each side: a (cot a + tan a / 3) / 2.
        const double a = std::numbers::pi / (blades == 0 ? 1e4 : blades);
        EXPECT_NEAR(square, a * (1 / std::tan(a) + std::tan(a) / 3) / 2, 0.004) << blades;
        EXPECT_TRUE(near(mean, {0, 0, 0.5}, 0.005));
    }
}

TEST(Film, IsLinearInTheMiddleAndRollsOffSmoothly) {
    for (const double light : {0.0, 0.02, midGrey, 0.5})
        EXPECT_EQ(filmResponse(light), light);
    EXPECT_NEAR((filmResponse(0.5001) - 0.5) / 1e-4, 1, 1e-3);
    for (int i = 1; i < 250; ++i)
        EXPECT_GT(filmResponse(i / 100.0), filmResponse((i - 1) / 100.0));
    EXPECT_EQ(filmResponse(9), 1);
}

TEST(Film, WhiteBalanceMakesTungstenNeutral) {
    EXPECT_TRUE(near(whiteBalance(6500) * Vec3(0.2, 0.5, 0.7), {0.2, 0.5, 0.7}));
    const Vec3 illuminantA(1.845, 0.826, 0.233); // In linear sRGB.
    const Vec3 balanced = whiteBalance(2856) * illuminantA;
    EXPECT_TRUE(near(balanced / balanced.y, Vec3(1), 0.1));
}

TEST(Flaws, FollowTheirLaws) {
    const ThinLens lens{21.6333, 1000};
    EXPECT_NEAR(vignettingAt(Sensor().diagonal() / 2, lens, {}), 0.25, 1e-4); // At 45 degrees.
    EXPECT_NEAR(airyDiameter({50, 16}), 0.02147, 1e-5);
    const Distortion wide({24}, {}, 21.6);
    const Distortion tele({200}, {}, 21.6);
    EXPECT_GT(wide.factorAt(400), wide.factorAt(0));
    EXPECT_LT(tele.factorAt(400), tele.factorAt(0));
    EXPECT_NEAR(glm::length(handShake(0.002)) / 0.002, shakeSpeed, 0.2 * shakeSpeed);
}

TEST(Advice, EachRemedyCuresItsFault) {
    Random random;
    std::map<Advice::Fault, int> cured;
    for (int i = 0; i < 2000; ++i) {
        const auto any = [&](const Stops& stops) {
            return stops.values[random.below(stops.values.size())];
        };
        const CameraSettings settings{
            .sensor = sensors()[random.below(sensors().size())],
            .focalLength = random.number(20, 200),
            .focusMetres = random.number(1, 9),
            .mode = ExposureMode(random.below(4)),
            .dialled = {any(fNumberStops()), any(shutterStops()), any(isoStops())},
            .diffraction = true,
            .shake = random.below(2) == 0};
        const double luminance = std::exp2(random.number(-2, 12));
        const double speed = random.below(2) * random.number(0, 50);
        const double contrast = random.number(1, 20);
        const auto adviceFor = [&](const CameraSettings& tried) {
            const Exposure used = tried.exposureFor(luminance);
            return adviceOn(tried, {luminance, used, speed * used.shutter, luminance * contrast},
                            3);
        };
        for (const Advice& advice : adviceFor(settings))
            for (const Remedy& remedy : advice.remedies) {
                EXPECT_EQ(
                    std::ranges::count(adviceFor(remedy.settings), advice.fault, &Advice::fault), 0)
                    << advice.text << " " << remedy.label;
                EXPECT_FALSE(remedy.label.empty());
                ++cured[advice.fault];
            }
    }
    EXPECT_EQ(cured.size(), 7U);
    EXPECT_THAT(adviceOn({}, {luminanceOf(1176), {}}, 3), IsEmpty());
}

} // namespace

} // namespace lucida::test
