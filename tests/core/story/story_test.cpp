// Steps: what they remember, what lies between them, and their files.

#include "core/scene/clip_plane.h"
#include "core/scene/scene_file.h"
#include "core/scene/scene_properties.h"
#include "core/story/playback.h"
#include "core/story/story_json.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

#include <nlohmann/json.hpp>

namespace lucida::test {
namespace {

namespace v = volume_property;

void append(Scene& scene, const Viewpoint& view = {}) {
    recordStep(scene, storyOf(scene).steps.size(), true, view);
}

Scene atStep(const Scene& scene, std::size_t step) {
    return withChanges(scene, storyOf(scene).steps[step].settings);
}

Scene atSecond(const Scene& scene, double seconds) {
    return momentAt(scene, storyOf(scene).steps, seconds).scene;
}

TEST(Steps, EachRemembersWhatIsChangedAfterIt) {
    Scene scene = sceneOf(blobs(), {"volume.ambient=0.1"});
    append(scene);
    scene.set(firstNode, v::ambient, 0.6);
    append(scene);
    scene.set(firstNode, v::shading, false);
    const NodeId plane = scene.add(makeClipPlane(Vec3(0), {1, 0, 0}));
    append(scene);

    const std::array ambient{0.1, 0.6, 0.6};
    for (std::size_t step = 0; step < 3; ++step) {
        const Scene shown = atStep(scene, step);
        EXPECT_EQ(shown.find(firstNode)->get(v::ambient), ambient[step]);
        EXPECT_EQ(shown.find(firstNode)->get(v::shading), step < 2);
        EXPECT_EQ(shown.find(plane)->get(node_property::visible), step == 2);
    }
    // What no step has a view on follows the scene.
    scene.set(Scene::rootId, scene_property::background, Vec3(1));
    EXPECT_EQ(atStep(scene, 0).root().get(scene_property::background), Vec3(1));
}

TEST(Steps, UpdatingOneLeavesTheOthers) {
    Scene scene = sceneOf(blobs(), {"volume.diffuse=0.5"});
    append(scene);
    append(scene);
    scene.set(firstNode, v::diffuse, 0.9);
    recordStep(scene, 0, false, {});
    EXPECT_EQ(atStep(scene, 0).find(firstNode)->get(v::diffuse), 0.9);
    EXPECT_EQ(atStep(scene, 1).find(firstNode)->get(v::diffuse), 0.5);
}

TEST(Steps, TwoKeysEaseAlongTheSmoothstepAndTimeRunsEvenly) {
    Scene scene = sceneOf(blobs(), {"volume.ambient=0", "volume.step=0.25"});
    append(scene);
    apply(scene, {"volume.ambient=1", "volume.step=4", "scene.time=8", "volume.shading=false"});
    append(scene);
    const Scene quarter = atSecond(scene, 0.5);
    EXPECT_NEAR(quarter.find(firstNode)->get(v::ambient), 3.0 / 16 - 2.0 / 64, 1e-12);
    EXPECT_EQ(quarter.time(), 2);
    EXPECT_TRUE(quarter.find(firstNode)->get(v::shading));
    EXPECT_NEAR(atSecond(scene, 1).find(firstNode)->get(v::step), 1, 1e-12) << "by ratios";
    EXPECT_FALSE(atSecond(scene, 1.5).find(firstNode)->get(v::shading));
}

TEST(Steps, CurvesMeetTheirKeysSmoothlyAndNeverOvershoot) {
    Random random;
    for (int trial = 0; trial < 10; ++trial) {
        Scene scene = sceneOf(std::make_shared<Mesh>(sphere(1)));
        std::vector<double> keys;
        for (int i = 0; i < 5; ++i) {
            scene.set(firstNode, node_property::translation,
                      Vec3(keys.emplace_back(i + random.number(-1, 1)), 0, 0));
            append(scene);
        }
        editStory(scene, [&](Story& story) {
            for (StoryStep& step : story.steps) {
                step.travel = random.number(0.5, 3);
                step.hold = random.below(3) == 0 ? 1 : 0;
            }
        });
        const auto at = [&](double t) {
            return atSecond(scene, t).find(firstNode)->get(node_property::translation).x;
        };
        const std::vector<double> arrivals = arrivalsOf(storyOf(scene).steps);
        for (std::size_t i = 0; i < keys.size(); ++i) {
            constexpr double h = 1e-6;
            EXPECT_EQ(at(arrivals[i]), keys[i]);
            EXPECT_NEAR((at(arrivals[i] + h) - keys[i]) / h, (keys[i] - at(arrivals[i] - h)) / h,
                        1e-3);
            if (i == 0)
                continue;
            const double between = at(random.number(arrivals[i - 1], arrivals[i]));
            EXPECT_GE((between - keys[i - 1]) * (keys[i] - between), 0);
        }
    }
}

TEST(Steps, TheEyeGoesRoundTheTargetTheShorterWay) {
    const auto from = [](double degrees, double distance) {
        return Viewpoint{.camera = {.eye = rotation({0, 0, 1}, degrees) * Vec3(distance, 0, 0)}};
    };
    const std::vector<StoryStep> steps{{.view = from(120, 1)}, {.view = from(-120, 100)}};
    EXPECT_TRUE(near(momentAt({}, steps, 1).view.camera.eye, {-10, 0, 0}));
    EXPECT_EQ(momentAt({}, steps, 9).view, steps[1].view);
}

TEST(Steps, TransferFunctionsSlideOrFade) {
    const auto halfWay = [](const TransferFunction& a, const TransferFunction& b) {
        Scene scene = sceneOf(blobs(), a);
        append(scene);
        scene.set(firstNode, v::transfer, b);
        append(scene);
        return atSecond(scene, 1).find(firstNode)->get(v::transfer);
    };
    EXPECT_NEAR(halfWay({{{0, 0}, {10, 1}}}, {{{100, 0}, {110, 1}}}).opacityAt(55), 0.5, 1e-12);
    EXPECT_NEAR(halfWay({{{0, 0}, {10, 1}}}, {{{0, 0}, {5, 1}, {10, 0}}}).opacityAt(5), 0.75,
                1e-12);
}

TEST(StepFiles, ComeBackWholeAfterNodesAreRenamedMovedAndDeleted) {
    const TempFolder folder;
    Scene scene;
    const Source source{"sample:gyroid"};
    const DatasetPtr data = blobs();
    const NodeId gone = scene.addData(source, data);
    const NodeId twin = scene.addData(source, data);
    const NodeId kept = scene.addData(source, data);
    append(scene);
    for (const NodeId id : {gone, kept})
        scene.set(id, v::ambient, 0.75);
    const Viewpoint view{.camera = {.eye = {1, 2, 3}, .parallelHeight = 4}};
    recordStep(scene, 1, true, view, {{{kept, &v::shading}, false}});
    editStory(scene, [&](Story& story) {
        story.title = "<b>Größe</b>";
        story.steps[1].caption = "Two\nlines";
        story.steps[1].hold = 1.5;
        story.steps[1].controls = {{gone, &v::step}, {kept, &v::ambient}};
    });
    scene.remove(gone);
    scene.move(kept, Scene::rootId, 0);
    saveWorkspace(folder / "a.lucida", {scene});

    const Workspace back =
        loadWorkspace(folder / "a.lucida", [&](const Source&, const Progress&) { return data; });
    EXPECT_THAT(back.warnings, IsEmpty());
    const StoryStep& step = storyOf(back.scene).steps.at(1);
    EXPECT_EQ(storyOf(back.scene).title, "<b>Größe</b>");
    EXPECT_EQ(step.caption, "Two\nlines");
    EXPECT_EQ(step.hold, 1.5);
    EXPECT_EQ(step.view, view);
    EXPECT_TRUE(step.controls == std::vector{Slot({firstNode, &v::ambient})});
    EXPECT_EQ(describe(step.compared, back.scene), "Lighting off");
    for (const std::size_t index : {0, 1})
        EXPECT_TRUE(atStep(back.scene, index).drawsLike(atStep(scene, index)));
    EXPECT_NE(scene.find(twin)->get(v::ambient), 0.75);
}

TEST(StepFiles, TheFirstVersionStillOpens) {
    const Workspace opened =
        loadWorkspace(sourceFolder() / "tests/fixtures/version-1-story.lucida", loadSampleOrFile);
    EXPECT_THAT(opened.warnings, IsEmpty());
    ASSERT_EQ(storyOf(opened.scene).steps.size(), 2U);
    EXPECT_EQ(durationOf(storyOf(opened.scene).steps), 4.5);
    EXPECT_EQ(atStep(opened.scene, 1).find(firstNode)->get(v::step), 2);
    EXPECT_EQ(describe(storyOf(opened.scene).steps[1].compared, opened.scene), "Filter cubic");
}

TEST(StepFiles, MistakesAreNamed) {
    const auto read = [](const std::string& steps) {
        Scene scene = sceneOf(blobs());
        std::vector<std::string> warnings;
        const std::string error =
            errorOf([&] { readStory(scene, parseJson("{\"steps\": " + steps + "}"), warnings); });
        return warnings.empty() ? error : "warning: " + warnings[0];
    };
    for (const auto& [steps, said] : std::vector<std::pair<std::string, std::string>>{
             {"3", "steps"},
             {"[{}, 3]", "step 2: it must be an object"},
             {R"([{"hold": -1}])", "step 1: hold must be from 0"},
             {R"([{"set": {"volume.step": "x"}}])", "step 1: volume.step"},
             {R"([{"set": {"volume.stop": 1}}])",
              "warning: part of a step is ignored, as there is no key"},
             {R"([{"set": {"node": [7], "volume.step": 1}}])", "there is no node [7]"},
             {R"([{"captoin": "x"}])", "the nearest is caption"},
             {R"([{"view": {"orbit": [1]}}])", "two angles"}})
        EXPECT_THAT(read(steps), HasSubstr(said));

    Random random;
    const std::string good =
        R"([{"view": {"orbit": [1, 2], "zoom": 2}, "set": [{"node": [0], "volume.step": 2}], "controls": ["volume.step"], "compare": {"volume.ambient": 1}}])";
    ASSERT_EQ(read(good), "");
    for (int i = 0; i < 200; ++i)
        EXPECT_NO_THROW(read(random.damaged(good)));
}

} // namespace
} // namespace lucida::test
