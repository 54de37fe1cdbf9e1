// Playing, following, flying through and looking into crowds in the real window.

#include "app/window/crowd_menu.h"
#include "core/crowd/crowd_properties.h"
#include "core/scene/scene_properties.h"
#include "tests/support/characters.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/scenes.h"
#include "widgets/story/presenter.h"
#include <QLabel>
#include <QSlider>
#include <QTest>

namespace lucida::test {
namespace {

class CrowdsInTheWindow : public testing::Test, public DrivenWindow {
protected:
    void show(const DatasetPtr& data) {
        window->workArea().restore(
            {sceneOf(data, {"shadow.enabled=false", "shadow.occlusion=false"})});
        document().select(firstNode);
        QApplication::processEvents();
    }
    const Node& node() const { return *document().scene().root().children.at(0); }
    double time() const { return document().scene().root().get(scene_property::time); }

    const std::string rows = "7 0 0 0\n7 40 4 0\n9 0 0 3\n9 40 0 8\n";
};

TEST_F(CrowdsInTheWindow, ACharacterPlaysByItselfAndStepsInSeconds) {
    open("sample:walker");
    EXPECT_TRUE(waitUntil([&] { return time() > 0.3; }));
    EXPECT_FALSE(document().modified());
    trigger("Play");
    find<QSlider>("timeline").setValue(50);
    const Image before = restingImage(view());
    trigger("Forward in Time");
    EXPECT_DOUBLE_EQ(time(), 0.54);
    EXPECT_NE(restingImage(view()).pixels, before.pixels);
}

TEST_F(CrowdsInTheWindow, TheCameraKeepsWithThePersonWhoIsClicked) {
    show(recordedCrowd(rows));
    trigger("Follow a Person");
    QTest::mouseClick(&view(), Qt::LeftButton, {}, onScreen(view(), {0, 3, 1.2}).toPoint());
    const Camera first = view().camera();
    EXPECT_TRUE(near(first.target, {0, 3, 1.2}, 1e-4));
    EXPECT_LT(first.eye.y, 0);
    find<QSlider>("timeline").setValue(200);
    EXPECT_TRUE(near(view().camera().eye, first.eye + Vec3(0, 2.5, 0), 1e-4));
    QTest::keyClick(&view(), Qt::Key_Escape);
    find<QSlider>("timeline").setValue(300);
    EXPECT_TRUE(near(view().camera().target, {0, 5.5, 1.2}, 1e-4));
}

TEST_F(CrowdsInTheWindow, InFlightKeysCarryTheEyeAndADragTurnsAboutIt) {
    show(recordedCrowd(rows));
    trigger("Fly");
    const Camera first = view().camera();
    QTest::keyPress(&view(), Qt::Key_W);
    EXPECT_TRUE(waitUntil([&] { return view().camera().eye != first.eye; }));
    QTest::keyRelease(&view(), Qt::Key_W);
    const Camera flown = view().camera();
    EXPECT_TRUE(near(glm::normalize(flown.eye - first.eye), -first.axes()[2], 1e-6));
    drag(view(), {300, 300}, {380, 300});
    EXPECT_TRUE(near(view().camera().eye, flown.eye));
    EXPECT_GT(glm::dot(view().camera().target - flown.target, flown.axes()[0]), 0);
    QTest::keyClick(&view(), Qt::Key_Escape);
    drag(view(), {300, 300}, {380, 300});
    EXPECT_FALSE(near(view().camera().eye, flown.eye, 0.1));
}

TEST_F(CrowdsInTheWindow, ThePanelCountsAndFreezes) {
    show(std::make_shared<Crowd>(characterCalled("beads"), 1200));
    const Camera camera = view().camera();
    restingImage(view());
    const QString counts = find<QLabel>("crowd counts").text();
    EXPECT_TRUE(counts.startsWith("1,200\n"));
    trigger("Freeze the Selection");
    EXPECT_EQ(FrozenView::of(node()).value().camera, camera);
    EXPECT_GT(view().camera().distance(), camera.distance());
    restingImage(view());
    EXPECT_EQ(find<QLabel>("crowd counts").text(), counts);
    trigger("Undo");
    EXPECT_FALSE(FrozenView::of(node()));
}

TEST_F(CrowdsInTheWindow, TheSplitIsDraggedInTheView) {
    show(recordedCrowd(rows));
    trigger("Split Against Full Detail");
    restingImage(view());
    const QPointF middle = QRectF(view().rect()).center();
    drag(view(), middle, {middle.x() / 2, middle.y()});
    EXPECT_NEAR(node().get(crowd_property::split), 0.25, 0.01);
}

TEST_F(CrowdsInTheWindow, ALongWalkAheadIsATaskThatCanBeCancelled) {
    show(std::make_shared<Crowd>(characterCalled("walker"), 60'000));
    find<QSlider>("timeline").setValue(5900);
    EXPECT_TRUE(window->shell().tasks.busy());
    window->shell().tasks.cancel();
    EXPECT_TRUE(waitUntil([&] { return time() < 59; }));
    EXPECT_TRUE(node().data->isReadyAt(time()));
    find<QSlider>("timeline").setValue(300);
    EXPECT_TRUE(waitUntil([&] { return !view().isBehind(); }));
    EXPECT_EQ(time(), 3);
}

TEST_F(CrowdsInTheWindow, ThePresenterWalksAheadToo) {
    show(std::make_shared<Crowd>(characterCalled("walker"), 20'000));
    trigger("Add Step");
    trigger("Present");
    auto& presenter = find<Presenter>();
    presenter.document().set(Scene::rootId, scene_property::time, 8.0);
    ASSERT_TRUE(presenter.findChild<TaskBar*>()->busy());
    EXPECT_TRUE(waitUntil([&] { return node().data->isReadyAt(8); }));
}

TEST_F(CrowdsInTheWindow, TrajectoriesTakeAnotherCharacterAndKeepItWhenSaved) {
    open(folder.write("walk.txt", rows));
    EXPECT_THAT(message(), HasSubstr("is guessed"));
    useCharacter(window->shell(), node().id,
                 QString::fromStdString(assimpModel("FBX/animation_with_skeleton.fbx")));
    finishTasks();
    const std::size_t triangles = crowdOf(node()).character()->mesh.triangles.size();
    EXPECT_LT(triangles, 10'000U);
    window->files().saveTo(QString::fromStdString(folder / "walk.lucida"));
    finishTasks();
    restart();
    open(folder / "walk.lucida");
    EXPECT_EQ(crowdOf(node()).character()->mesh.triangles.size(), triangles);
    trigger("Use the Walker");
    finishTasks();
    EXPECT_TRUE(crowdOf(node()).character()->tinted);
}

} // namespace
} // namespace lucida::test
