// Slices, cuts, measurements and the timeline in the real window.
#include "core/scene/clip_plane.h"
#include "core/scene/distance.h"
#include "core/scene/scene_properties.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/scenes.h"

#include <QLabel>
#include <QSlider>
#include <QTest>

namespace lucida::test {
namespace {

class LookingInside : public testing::Test, public DrivenWindow {
protected:
    LookingInside() {
        const SampledField field{.name = "heat",
                                 .size = Int3(21),
                                 .box = {Vec3(-10), Vec3(10)},
                                 .steps = 3,
                                 .unit = "mm"};
        window->workArea().restore(
            {sceneOf(sampleFormula(field, [](const Vec3& p, int step) { return 100 * step + p.z; }),
                     TransferFunction{{{0, 1}}})});
        QApplication::processEvents();
    }

    View& show(const std::string& kind) {
        views().showOnly({kind});
        restingImage(view());
        return view();
    }
    static QPointF onScreen(const View& seen, const Vec3& point) {
        const Vec2 place =
            seen.frameRequest().camera.project(point).value() * double(seen.height());
        return {seen.width() / 2.0 + place.x, seen.height() / 2.0 - place.y};
    }
    Vec3 crosshair() const { return document().scene().root().get(scene_property::crosshair); }
};

TEST_F(LookingInside, AClickInOneSliceMovesTheOthersAndIsNoEdit) {
    trigger("Slices and 3D");
    const std::vector<View*> all = views().views();
    ASSERT_EQ(all.size(), 4U);
    const Image coronal = restingImage(*all[2]);
    restingImage(*all[0]);
    const auto solid = all[0]->picture();
    const Image axial = restingImage(*all[1]);
    drag(*all[2], onScreen(*all[2], {0, 0, 0}), onScreen(*all[2], {4, 0, 7}));
    EXPECT_TRUE(near(crosshair(), {4, 0, 7}));
    EXPECT_FALSE(restingImage(*all[1]).pixels == axial.pixels);
    EXPECT_TRUE(restingImage(*all[2]).pixels == coronal.pixels);
    turnWheel(*all[1], {9, 9}, -2);
    EXPECT_TRUE(near(crosshair(), {4, 0, 5}));
    EXPECT_EQ(all[0]->picture(), solid);
    EXPECT_FALSE(document().modified());
}

TEST_F(LookingInside, TheStatusBarGivesTheValueAndPositionUnderTheMouse) {
    View& slice = show("coronal");
    drag(slice, {9, 9}, onScreen(slice, {-3, 0, 6.5}), Qt::NoButton);
    EXPECT_EQ(find<QLabel>("readout").text().toStdString(), "heat  6.5  ·  at -3, 0, 6.5 mm");
}

TEST_F(LookingInside, ADragChangesWindowAndLevelInOneStep) {
    View& slice = show("sagittal");
    const NodePtr before = document().selected();
    drag(slice, {100, 100}, {160, 60}, Qt::LeftButton, Qt::ControlModifier);
    EXPECT_GT(document().selected()->get(volume_property::window),
              before->get(volume_property::window));
    EXPECT_GT(document().selected()->get(volume_property::level),
              before->get(volume_property::level));
    trigger("Undo");
    EXPECT_FALSE(document().modified());
}

TEST_F(LookingInside, DistancesAreInRealUnitsInASliceAndOnASurface) {
    for (const auto& [kind, y] : {std::pair{"coronal", 0.0}, {"3d", -10}}) {
        View& seen = show(kind);
        trigger("Measure a Distance");
        drag(seen, onScreen(seen, {-3, y, -4}), onScreen(seen, {3, y, 4}));
        EXPECT_EQ(formatDistance(document().scene().nodes().back(), document().scene()), "10 mm");
        drag(seen, onScreen(seen, {3, y, 4}), onScreen(seen, {-3, y, 8.5}));
        EXPECT_EQ(formatDistance(document().scene().nodes().back(), document().scene()), "12.5 mm");
        trigger("Undo");
        trigger("Undo");
        EXPECT_FALSE(document().modified());
    }
}

TEST_F(LookingInside, GripsDragTheCropBoxAndAClipPlane) {
    const Camera camera = view().camera();
    trigger("Crop Box");
    drag(view(), onScreen(view(), {0, 0, 10}), onScreen(view(), {0, 0, 4}));
    EXPECT_TRUE(near(document().selected()->get(volume_property::cropHigh), {1, 1, 0.7}));

    trigger("Add Clip Plane");
    drag(view(), onScreen(view(), {0, 0, 0}), onScreen(view(), {0, -5, 0}));
    EXPECT_TRUE(near(document().selected()->get(clip_property::origin), {0, -5, 0}, 1e-6));
    const double arrow = 0.22 * camera.heightAtTarget();
    drag(view(), onScreen(view(), {0, -5 - arrow, 0}), onScreen(view(), {0, -5, 2 * arrow}));
    EXPECT_GT(document().selected()->get(clip_property::normal).z, 0.9);
    EXPECT_TRUE(view().camera() == camera);
}

TEST_F(LookingInside, SpacePlaysAndUndoLeavesTimeAlone) {
    auto& slider = find<QSlider>("timeline");
    EXPECT_TRUE(slider.isVisible());
    document().set(firstNode, volume_property::step, 2.0);
    view().setFocus();
    QTest::keyClick(&view(), Qt::Key_Space);
    EXPECT_TRUE(waitUntil([&] { return slider.value() == 2; }));
    QTest::keyClick(&view(), Qt::Key_Space);
    const double time = document().scene().root().get(scene_property::time);
    trigger("Undo");
    QTest::qWait(250);
    EXPECT_EQ(document().scene().root().get(scene_property::time), time);
    EXPECT_FALSE(document().modified());
}

} // namespace
} // namespace lucida::test
