// Picking, measuring and finding CAD parts in the real window, and finding one's way around them.

#include "core/cad/cad_model.h"
#include "core/cad/cad_properties.h"
#include "core/scene/distance.h"
#include "core/scene/gauges.h"
#include "samples/cad_shapes.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/surfaces.h"
#include "widgets/views/navigation.h"

#include <QLabel>
#include <QLineEdit>
#include <QTest>
#include <QTreeWidget>

namespace lucida::test {
namespace {

class InspectingCad : public testing::Test, public DrivenWindow {
protected:
    InspectingCad() {
        const BodyShape bored =
            plate({{-20, -10}, {20, -10}, {20, 10}, {0, 10}}, {{{10, 0}, 4}}, {0, 5});
        const BodyShape pin = turned({{0, 0}, {1, 0}, {1, 4}, {0, 4}});
        const CadUse pins{.name = "Pins",
                          .children = {{"Long pin", affine(Mat3(1), {-5, -5, 5}), 1},
                                       {"Spare pin", affine(Mat3(1), {0, -5, 5}), 1}}};
        window->workArea().restore({sceneOf(
            assemble({{.children = {{.name = "Plate", .body = 0}, pins}}, {bored, pin}, {}, "mm"}),
            {"shadow.enabled=false"})});
        QApplication::processEvents();
        view().setCamera({{0, -30, 80}, Vec3(0), {0, 0, 1}, 30, 60});
    }

    QPointF onScreen(const Vec3& point) const { return test::onScreen(view(), point); }
    void click(const Vec3& point) const { drag(view(), onScreen(point), onScreen(point)); }
    PlacedNode newest() const { return document().scene().placed(document().selected()->id); }
};

TEST_F(InspectingCad, AClickOnAFaceTellsWhatItIs) {
    const QLabel& values = find<QLabel>("face values");
    click({10, 4, 2});
    EXPECT_THAT(find<QLabel>("face title").text().toStdString(), HasSubstr("of Plate"));
    EXPECT_TRUE(waitUntil([&] { return values.text().contains("125.6637 mm²"); }));
    EXPECT_TRUE(values.text().startsWith("Cylinder\n4 mm\n8 mm\n"));
    const QPoint wall = onScreen({10, 4, 2}).toPoint();
    const Bgra tinted = restingImage(view()).at(wall.x(), wall.y());
    EXPECT_GT(tinted.red, tinted.blue + 20);

    document().select(Scene::rootId);
    EXPECT_EQ(values.text(), "");
}

TEST_F(InspectingCad, ClicksMeasureExactly) {
    trigger("Measure a Radius");
    click({-10, -7, 5});
    EXPECT_THAT(find<QLabel>("readout").text().toStdString(), HasSubstr("no radius"));
    click({14.1, 0, 5});
    EXPECT_THAT(formatRadius(newest(), document().scene()), HasSubstr("R 4 mm"));

    trigger("Measure an Angle");
    click({-10, -9.9, 5});
    click({-10, -0.1, 5});
    EXPECT_EQ(formatAngle(newest()), "45°");

    trigger("Measure a Distance");
    drag(view(), onScreen({14.1, 0, 5}), onScreen({19.8, 9.8, 5}));
    EXPECT_EQ(formatDistance(newest(), document().scene()), "14.14214 mm");
    document().undo();
    EXPECT_EQ(newest().node->kind, &angleKind());

    // It goes with its part.
    const Vec3 vertex = cornerOf(newest()).vertex;
    EXPECT_TRUE(near(vertex, {-20, -10, 5}));
    trigger("Exploded View");
    EXPECT_TRUE(near(cornerOf(newest()).vertex, vertex - Vec3(0, 0, 2)));
}

TEST_F(InspectingCad, TheMenuChangesEveryPartInOneStep) {
    const Scene before = document().scene();
    trigger("Mean Curvature");
    EXPECT_EQ(document().scene().nodes().back().node->shownField()->name, "mean-curvature");
    trigger("Zebra Stripes");
    EXPECT_EQ(cadStyle(*document().scene().nodes().back().node), CadStyle::Zebra);
    EXPECT_FALSE(find<QAction>("Mean Curvature").isChecked());
    trigger("Exploded View");
    EXPECT_GT(document().scene().bounds().high.z, 10);
    for (int i = 0; i < 3; ++i)
        document().undo();
    EXPECT_TRUE(document().scene() == before);
}

TEST_F(InspectingCad, TheTreeIsSearchedByName) {
    const auto isListed = [&](const char* name) {
        return !find<QTreeWidget>().findItems(name, Qt::MatchRecursive).at(0)->isHidden();
    };
    QLineEdit& field = find<QLineEdit>("scene search");
    typeInto(field, "PIN spa");
    EXPECT_TRUE(isListed("Spare pin") && isListed("Pins"));
    EXPECT_FALSE(isListed("Long pin") || isListed("Plate"));
    EXPECT_EQ(document().selected()->name, "Spare pin");
    QTest::keyClick(&field, Qt::Key_Escape);
    EXPECT_TRUE(isListed("Plate"));
}

TEST_F(InspectingCad, TheCubeTurnsTheView) {
    trigger("Front");
    const QPointF middle(view().width() - 57.5, 57.5);
    drag(view(), middle + QPointF(21, -21), middle + QPointF(21, -21));
    EXPECT_TRUE(near(view().camera().axes()[2], glm::normalize(Vec3(1, -1, 1)), 1e-6));
    drag(view(), middle + QPointF(0, -20), middle + QPointF(0, -20));
    EXPECT_TRUE(near(view().camera().axes()[2], {0, 0, 1}, 1e-6));
    EXPECT_FALSE(document().modified());
}

TEST_F(InspectingCad, TheMouseCanBeThatOfACadSystem) {
    trigger("SolidWorks");
    const Camera before = view().camera();
    drag(view(), {100, 100}, {200, 100});
    EXPECT_TRUE(view().camera() == before);
    drag(view(), {100, 100}, {200, 100}, Qt::MiddleButton, Qt::ControlModifier);
    EXPECT_TRUE(near(view().camera().axes()[2], before.axes()[2]));
    EXPECT_LT(view().camera().target.x, 0);
    drag(view(), {100, 100}, {200, 100}, Qt::MiddleButton);
    EXPECT_FALSE(near(view().camera().axes()[2], before.axes()[2], 0.1));
    turnWheel(view(), {100, 100}, -1);
    EXPECT_LT(view().camera().heightAtTarget(), before.heightAtTarget());

    restart();
    EXPECT_TRUE(find<QAction>("SolidWorks").isChecked());
    EXPECT_EQ(chosenMouseScheme().describe(CameraMove::Zoom), "Wheel or Shift+middle");
}

TEST_F(InspectingCad, ZoomingClosesInOnTheSurfaceAndNeverPassesIt) {
    trigger("Parallel Projection");
    const Vec3 rim(14.01, 0, 5);
    const QPointF at = onScreen(rim);
    for (int i = 0; i < 60; ++i)
        turnWheel(view(), at, 1);
    EXPECT_LT(glm::distance(view().camera().eye, view().pointAt(at).value()), 0.1);
    EXPECT_NEAR(view().pointAt(at)->z, 5, 1e-9);
}

} // namespace
} // namespace lucida::test
