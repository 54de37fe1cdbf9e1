// Deformers and dissection in the real window.

#include "core/deform/warp.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/surfaces.h"

#include <QTest>

namespace lucida::test {
namespace {

class Deforming : public testing::Test, public DrivenWindow {
protected:
    void show(const Scene& scene) const {
        window->workArea().restore({scene});
        QApplication::processEvents();
        view().setCamera(parallelFront(4));
        restingImage(view());
    }
    const Node& deformer() const { return *document().selected(); }
};

TEST_F(Deforming, GripsSetTheAmountAndTheBoxAndUndo) {
    show(sceneOf(std::make_shared<Mesh>(cuboid({0.6, 0.6, 2}))));
    const Image plain = restingImage(view());
    trigger("Add Pull");
    ASSERT_EQ(deformer().kind, &deformerKind());
    EXPECT_FALSE(restingImage(view()).pixels == plain.pixels);
    view().setCamera(parallelFront(6));
    drag(view(), onScreen(view(), {0, 0, 2}), onScreen(view(), {0, 0, 1.5}));
    EXPECT_NEAR(deformer().get(deform_property::amount), 25, 1);
    drag(view(), onScreen(view(), {0, 0, -1}), onScreen(view(), {0, 0, 0}));
    EXPECT_NEAR(deformer().get(deform_property::size).z, 1, 0.02);
    EXPECT_NEAR(deformer().get(node_property::translation).z, 0.5, 0.02);
    for (int i = 0; i < 3; ++i)
        trigger("Undo");
    view().setCamera(parallelFront(4));
    EXPECT_TRUE(restingImage(view()).pixels == plain.pixels);
}

TEST_F(Deforming, AMeshFollowsTheMouse) {
    show(sceneOf(std::make_shared<Mesh>(sphere(1))));
    trigger("Grab and Drag");
    drag(view(), onScreen(view(), {0.9, 0, 0}), onScreen(view(), {1.6, 0, 0}));
    EXPECT_EQ(handlesOf(deformer()).size(), 1);
    EXPECT_TRUE(pick(document().scene(), {{1.55, -9, 0}, {0, 1, 0}}));
    trigger("Undo");
    EXPECT_THAT(document().scene().find(firstNode)->children, IsEmpty());
}

TEST_F(Deforming, AnIncisionFreesAFlapThatIsDraggedAside) {
    show(sceneOf(volumeOf(Int3(48), {Vec3(-1.5), Vec3(1.5)}, SampleType::UInt8,
                          [](const Vec3& p) { return p.y > 0 ? 200 : 0; }),
                 TransferFunction{{{90, 0}, {110, 1}}}));
    trigger("Draw an Incision");
    QTest::mousePress(&view(), Qt::LeftButton, {}, onScreen(view(), {-1, 0, 0.5}).toPoint());
    for (const Vec3& corner : {Vec3(1, 0, 0.5), Vec3(1, 0, -0.5), Vec3(-1, 0, -0.5)})
        QTest::mouseMove(&view(), onScreen(view(), corner).toPoint());
    QTest::mouseRelease(&view(), Qt::LeftButton, {}, onScreen(view(), {-1, 0, -0.5}).toPoint());
    ASSERT_EQ(incisionsOf(deformer()).size(), 4);
    trigger("Grab and Drag");
    drag(view(), onScreen(view(), {0.9, 0, 0}), onScreen(view(), {0.3, 0, 0}));
    restingImage(view());
    const auto depthAt = [&](double x) {
        return pick(document().scene(), {{x, -9, 0}, {0, 1, 0}}).value().y;
    };
    EXPECT_NEAR(depthAt(0.8), deformer().get(deform_property::cutDepth), 0.05);
    EXPECT_NEAR(depthAt(1.2), 0, 0.03);
}

} // namespace

} // namespace lucida::test
