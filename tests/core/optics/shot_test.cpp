// Cameras and steady motion as nodes of a scene.
#include "core/scene/open_files.h"
#include "core/scene/steady_motion.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/photography.h"

namespace lucida::test {
namespace {

TEST(Shot, FocusesAlongTheAxisOnSurfacesAndInVolumes) {
    Scene scene =
        sceneOf(meshOf({{.centre = {0, 500, 0}, .across = {900, 0, 0}, .along = {0, 0, 900}}}),
                {"scene.unit=cm"});
    const Camera pose{.eye = Vec3(0), .target = {0, 1, 0}};
    CameraSettings settings{.autofocus = true, .focusPoint = {0.6, 0.3}};
    EXPECT_NEAR(Shot(scene, pose, settings, 1.5).settings.focusMetres, 5, 1e-5);

    // It is clear up to 220 cm, and opaque from there.
    const NodeId fog =
        addTo(scene, volumeOf(Int3(41), {{-20, 200, -20}, {20, 240, 20}}, SampleType::Float32,
                              [](const Vec3& p) { return p.y; }));
    scene.set(fog, volume_property::transfer,
              TransferFunction{{{219.9, 0}, {220, 1}}, {{0, Vec3(1)}}});
    settings.focusPoint = Vec2(0);
    EXPECT_NEAR(Shot(scene, pose, settings, 1.5).settings.focusMetres, 2.2, 0.015);
    settings.autofocus = false;
    EXPECT_EQ(Shot(scene, pose, settings, 1.5).settings.focusMetres, 3);
}

TEST(Shot, ALensFromWhereItStandsShowsAsMuchAsTheViewDid) {
    for (const char* unit : {"scene.unit=m", "scene.unit=mm"}) {
        const Scene scene = sceneOf(meshOf({{.centre = {0, 0, 99}}}), {unit});
        const Camera view{.eye = {0, -40, 0}};
        const CameraSettings settings{.focalLength = 100, .autofocus = true};
        EXPECT_NEAR(Shot(scene, standingFor(scene, view, settings, 1.5), settings, 1.5)
                        .camera.heightAtTarget(),
                    view.heightAtTarget(), 1e-9);
    }
}

TEST(Shot, TheAutofocusStopsShortOfAViewOfNothing) {
    const Scene scene = sceneOf(meshOf({{.centre = {0, 0.051, 0}}}));
    const Shot shot(scene, {.eye = Vec3(0), .target = {0, 1, 0}}, {.autofocus = true}, 1.5);
    EXPECT_NEAR(shot.subject.value(), 0.051, 1e-6);
    EXPECT_NEAR(shot.settings.focusMetres, 0.06, 1e-9);
}

TEST(Shot, BracketsStepTheExposureOrJoinTheSharpRanges) {
    Node camera = makeCamera({}, {});
    camera.set(camera_property::bracketing, std::string("exposure"));
    for (const ExposureMode mode : {ExposureMode::Manual, ExposureMode::Program}) {
        const std::vector<CameraSettings> series = seriesOf(camera, {.mode = mode}, 5.6);
        ASSERT_EQ(series.size(), 3U);
        for (int i = 1; i < 3; ++i)
            EXPECT_NEAR(series[i].exposureFor(100).gain() / series[i - 1].exposureFor(100).gain(),
                        2, 1e-9);
    }
    camera.set(camera_property::bracketing, std::string("focus"));
    const std::vector<CameraSettings> series = seriesOf(camera, {}, 2);
    EXPECT_DOUBLE_EQ(series.at(1).focusMetres, 3);
    for (int i = 1; i < 3; ++i)
        EXPECT_NEAR(series[i - 1].sharpRangeAt(2).high, series[i].sharpRangeAt(2).low, 1e-3);
}

TEST(SteadyMotion, CarriesANodeAndWhatIsInIt) {
    Scene scene;
    const NodeId group = scene.add({.kind = &groupKind()});
    const NodeId camera = scene.add(makeCamera(scene, {.eye = {2, 0, 0}}), group);
    test::apply(scene, {"motion.spin=0,0,15", "motion.pivot=1,0,0", "motion.velocity=0,0,3",
                        "scene.time=1"});
    EXPECT_TRUE(near(poseOf(scene.placed(camera)).eye, {1, 1, 3}));
    EXPECT_TRUE(movesAtAll(scene, camera));
    setPose(scene, camera, {.eye = {4, 5, 6}});
    EXPECT_TRUE(near(poseOf(scene.placed(camera)).eye, {4, 5, 6}));
}

TEST(Shot, SavedCamerasOpenWhole) {
    const Workspace saved =
        loadWorkspace(sourceFolder() / "tests/fixtures/version-1-camera.lucida", loadSampleOrFile);
    EXPECT_THAT(saved.warnings, IsEmpty());
    const NodePtr camera = findCamera(saved.scene, saved.views.at(0).through);
    EXPECT_EQ(camera->name, "Close");
    const CameraSettings expected{sensors()[3],
                                  35,
                                  2.5,
                                  false,
                                  {0.1, -0.2},
                                  ExposureMode::Manual,
                                  {2.8, 0.004, 800},
                                  -1,
                                  Metering::Spot,
                                  5000,
                                  6,
                                  false,
                                  true,
                                  true,
                                  true,
                                  true};
    EXPECT_TRUE(settingsOf(*camera) == expected);
    EXPECT_EQ(seriesOf(*camera, expected, 2.8).size(), 5U);
    EXPECT_EQ(saved.scene.find(firstNode)->get(motion_property::spin), Vec3(0, 0, 30));

    const TempFolder folder;
    Workspace sample{sceneOf(loadSampleOrFile({"sample:pinwheels"})), saved.views};
    saveWorkspace(folder / "a.lucida", sample);
    const Workspace again = loadWorkspace(folder / "a.lucida", [&](const Source&, const Progress&) {
        return sample.scene.find(firstNode)->data;
    });
    EXPECT_TRUE(again.scene == sample.scene);
    EXPECT_EQ(again.views.at(0).through, "Close");
}

} // namespace

} // namespace lucida::test
