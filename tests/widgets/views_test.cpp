// Views, docks and panels in the real window.
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/scenes.h"
#include "widgets/panels/scene_tree.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QTest>

namespace lucida::test {
namespace {

class Views : public testing::Test, public DrivenWindow {
protected:
    Views() {
        window->workArea().restore({sceneOf(blobs())});
        QApplication::processEvents();
        view().setFocus();
    }
};

TEST_F(Views, TheMouseAndKeysMoveTheCamera) {
    const Camera start = view().camera();
    drag(view(), {100, 100}, {200, 120});
    EXPECT_FALSE(near(view().camera().eye, start.eye, 0.1));
    EXPECT_NEAR(view().camera().distance(), start.distance(), 1e-9);
    drag(view(), {100, 100}, {200, 120}, Qt::LeftButton, Qt::ShiftModifier);
    EXPECT_FALSE(near(view().camera().target, start.target, 0.1));
    turnWheel(view(), {50, 50}, 3);
    EXPECT_LT(view().camera().distance(), start.distance());

    QTest::keyClicks(&view(), "35f");
    EXPECT_TRUE(near(view().camera().axes()[2], {1, 0, 0}));
    EXPECT_TRUE(view().camera().parallelHeight);
    EXPECT_TRUE(near(view().camera().target, start.target));
}

TEST_F(Views, NothingIsDrawnAtRestOrForAChangeOfOverlay) {
    restingImage(view());
    const std::shared_ptr<const Picture> picture = view().picture();
    trigger("Legend");
    QTest::qWait(400);
    EXPECT_EQ(view().picture(), picture);
}

TEST_F(Views, AFloatedDockKeepsDrawing) {
    const Image docked = restingImage(view());
    auto* dock = qobject_cast<Dock*>(view().parentWidget());
    dock->setFloating(true);
    dock->resize(300, 260);
    ASSERT_TRUE(QTest::qWaitForWindowExposed(dock));
    const Image floating = restingImage(view());
    EXPECT_EQ(floating.size.x, view().width());

    document().set(firstNode, volume_property::mode, "maximum");
    EXPECT_FALSE(restingImage(view()).pixels == floating.pixels);
    EXPECT_EQ(view().grab().toImage().convertToFormat(QImage::Format_RGB32),
              wrapImage(view().picture()->image));
    document().undo();
    dock->setFloating(false);
    EXPECT_TRUE(waitUntil(
        [&] { return view().atRest() && view().picture()->image.pixels == docked.pixels; }));
}

TEST_F(Views, SplitViewsHaveTheirOwnCamerasUntilLinked) {
    View& first = view();
    View& second = views().split(Qt::Horizontal);
    drag(second, {50, 50}, {90, 50});
    EXPECT_FALSE(first.camera() == second.camera());
    views().setLinked(second, true);
    drag(first, {50, 50}, {50, 90});
    EXPECT_TRUE(first.camera() == second.camera());
    EXPECT_GT(restingImage(first).size.x * restingImage(second).size.x, 0);
}

TEST_F(Views, TheInspectorEditsAndFollowsUndo) {
    auto* step = find<QWidget>("volume.step").findChild<QLineEdit*>();
    typeInto(*step, "1/4");
    EXPECT_EQ(document().selected()->get(volume_property::step), 0.25);
    find<QCheckBox>("volume.shading").click();
    EXPECT_TRUE(find<QWidget>("volume.ambient").isHidden());
    trigger("Undo");
    trigger("Undo");
    EXPECT_EQ(step->text(), "0.5");
    EXPECT_FALSE(find<QWidget>("volume.ambient").isHidden());
}

TEST_F(Views, TheTreeHidesDuplicatesGroupsAndDeletes) {
    auto& tree = find<SceneTree>();
    const QRect row = tree.visualItemRect(tree.currentItem());
    QTest::mouseClick(tree.viewport(), Qt::LeftButton, {},
                      {tree.viewport()->width() - 14, row.center().y()});
    EXPECT_FALSE(document().selected()->get(node_property::visible));
    trigger("Duplicate");
    trigger("Group");
    EXPECT_EQ(document().scene().nodes().size(), 4U);
    trigger("Delete");
    EXPECT_EQ(tree.topLevelItem(0)->childCount(), 1);
}

} // namespace
} // namespace lucida::test
