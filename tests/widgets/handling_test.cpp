// Selecting, moving and looking into meshes in the real window.
#include "core/light/light_node.h"
#include "core/scene/opacity_properties.h"
#include "tests/support/driven_window.h"
#include "tests/support/matchers.h"
#include "tests/support/surfaces.h"

#include <QCheckBox>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace lucida::test {
namespace {

class HandlingMeshes : public testing::Test, public DrivenWindow {
protected:
    static constexpr NodeId ball = 1;
    static constexpr NodeId cube = 2;

    HandlingMeshes() {
        Scene scene = sceneOf(std::make_shared<Mesh>(sphere(1)),
                              {"shadow.enabled=false", "shadow.occlusion=false"});
        addTo(scene, std::make_shared<Mesh>(cuboid(Vec3(2))), {"node.translation=1.5,3,0"});
        window->workArea().restore({scene});
        QApplication::processEvents();
        view().setCamera(parallelFront(8));
    }

    QPointF onScreen(const Vec3& point) const { return test::onScreen(view(), point); }
    void click(const Vec3& point, Qt::KeyboardModifiers keys = {}) const {
        drag(view(), onScreen(point), onScreen(point), Qt::LeftButton, keys);
    }
    void hover(const Vec3& point) const {
        QMouseEvent event(QEvent::MouseMove, onScreen(point), view().mapToGlobal(onScreen(point)),
                          {}, {}, {});
        QApplication::sendEvent(&view(), &event);
    }
    const Scene& scene() const { return document().scene(); }
    bool isOutlinedAt(const Vec3& point) const {
        const QColor color = view().grab().toImage().pixelColor(onScreen(point).toPoint());
        return color.red() > color.blue() + 80;
    }
    double pixel() const { return 8.0 / view().height(); }
};

TEST_F(HandlingMeshes, AClickSelectsWithAnOutlineAndTheTreeFollows) {
    click({-0.5, 0, 0});
    EXPECT_EQ(document().selected()->id, ball);
    EXPECT_EQ(find<QTreeWidget>().selectedItems().at(0)->data(0, Qt::UserRole), ball);
    EXPECT_TRUE(waitUntil([&] { return isOutlinedAt({0, 0, 1 + pixel()}); }));
    EXPECT_FALSE(isOutlinedAt({2.5 + pixel(), 0, 0}));

    click({0.7, 0, 0});
    click({0.7, 0, 0}); // The same place again reaches what is behind.
    EXPECT_EQ(document().selected()->id, cube);
    click({-0.5, 0, 0}, Qt::ControlModifier);
    EXPECT_THAT(document().selection(), ElementsAre(cube, ball));
    EXPECT_EQ(find<QTreeWidget>().selectedItems().size(), 2);
    click({-3, 0, 3});
    EXPECT_THAT(document().selection(), IsEmpty());
    EXPECT_FALSE(document().modified());
}

TEST_F(HandlingMeshes, VolumesAndLampsAreSelectedByClickToo) {
    NodeId volume = 0;
    NodeId lamp = 0;
    document().edit("add", [&](Scene& changed) {
        volume = addTo(changed, blobs(), {"node.translation=-2.5,0,0"});
        lamp = changed.add(makeLight(LightType::Spot, {0, 0, 3}, Vec3(0), changed));
    });
    QApplication::processEvents();
    click({-2.8, 0, 0.1});
    EXPECT_EQ(document().selected()->id, volume);
    click({0, 0, 3});
    EXPECT_EQ(document().selected()->id, lamp);
    drag(view(), onScreen({0, 0, 3}), onScreen({2, 0, 2}));
    EXPECT_TRUE(near(scene().find(lamp)->get(lamp_property::position), {2, 0, 2}, 1e-6));
}

TEST_F(HandlingMeshes, TheHandlesMoveTurnAndScaleInOneUndoStepEach) {
    const Scene before = scene();
    click({-0.5, 0, 0});
    const double arm = 90 * pixel();
    trigger("Move");
    drag(view(), onScreen({arm / 2, 0, 0}), onScreen({arm / 2 - 2, 0, 0.7}));
    EXPECT_TRUE(near(scene().find(ball)->get(node_property::translation), {-2, 0, 0}, 1e-6));
    const Vec3 centre(-2, 0, 0);
    trigger("Scale");
    drag(view(), onScreen(centre + Vec3(0, 0, arm)), onScreen(centre + Vec3(0, 0, 1.5 * arm)));
    EXPECT_TRUE(near(scene().find(ball)->get(node_property::scale), {1, 1, 1.5}));
    trigger("Rotate");
    drag(view(), onScreen(centre + Vec3(0.6, 0, 0.8) * arm),
         onScreen(centre + Vec3(0.8, 0, -0.55) * arm), Qt::LeftButton, Qt::ControlModifier);
    EXPECT_TRUE(near(scene().bounds(ball).high, centre + Vec3(1.5, 1, 1), 1e-6));
    for (int i = 0; i < 3; ++i)
        document().undo();
    EXPECT_TRUE(scene() == before);
}

TEST_F(HandlingMeshes, HideIsolateGroupAndDuplicateWorkOnTheSelection) {
    click({-0.5, 0, 0});
    trigger("Isolate");
    EXPECT_FALSE(scene().placed(cube).visible);
    trigger("Hide or Show");
    EXPECT_TRUE(scene().bounds().empty());
    trigger("Show All");
    document().selectAll({ball, cube});
    find<QCheckBox>("mesh.edges").click();
    EXPECT_TRUE(scene().find(ball)->get(mesh_property::edges));
    EXPECT_TRUE(scene().find(cube)->get(mesh_property::edges));
    trigger("Group");
    trigger("Duplicate");
    ASSERT_EQ(scene().root().children.size(), 2U);
    EXPECT_EQ(document().selected(), scene().root().children[1]);
    EXPECT_EQ(document().selected()->children.at(1)->data, scene().find(cube)->data);
}

TEST_F(HandlingMeshes, ADragOrbitsAboutThePointUnderTheCursor) {
    const Vec3 point(2.2, 2, 0.6);
    const QPointF at = onScreen(point);
    drag(view(), at, at + QPointF(120, 50));
    EXPECT_GT(glm::distance(view().camera().axes()[2], Vec3(0, -1, 0)), 0.3);
    EXPECT_LT(QLineF(onScreen(point), at).length(), 0.01);
}

TEST_F(HandlingMeshes, TheLensFollowsTheCursorAndAClickGoesThroughIt) {
    click({-0.5, 0, 0});
    trigger("See-through Lens");
    const auto showsBall = [&] {
        const QPoint at = onScreen({-0.6, 0, 0}).toPoint();
        return restingImage(view()).at(at.x(), at.y()).green > 60;
    };
    hover({-3.5, 0, 3});
    EXPECT_TRUE(showsBall());
    hover({-0.6, 0, 0});
    EXPECT_FALSE(showsBall());
    click({0.7, 0, 0});
    EXPECT_EQ(document().selected()->id, cube);
}

TEST_F(HandlingMeshes, ASnippetWithAnErrorLeavesTheLastGoodOne) {
    click({-0.5, 0, 0});
    trigger("Opacity Snippet");
    auto& editor = find<QPlainTextEdit>("snippet");
    const auto stored = [&] { return scene().find(ball)->get(opacity_property::snippet); };
    editor.setPlainText("opacity = 0.2;");
    ASSERT_TRUE(waitUntil([&] { return stored() == "opacity = 0.2;"; }));
    const std::vector<Bgra> good = restingImage(view()).pixels;
    EXPECT_THAT(view().picture()->notices, IsEmpty());

    editor.setPlainText("opacity = 0.9;\nopacity *= wrong;");
    auto& problems = find<QListWidget>("snippet problems");
    ASSERT_TRUE(waitUntil([&] { return problems.count() > 0; }));
    EXPECT_THAT(problems.item(0)->text().toStdString(),
                AllOf(HasSubstr("Line 2"), HasSubstr("wrong")));
    EXPECT_TRUE(restingImage(view()).pixels == good);
    document().undo();
    EXPECT_EQ(editor.toPlainText(), "");
}

TEST_F(HandlingMeshes, ASnippetFromElsewhereRunsOnceTheUserAgreesAndIsRemembered) {
    const std::string path = folder.write(
        "other.lucida",
        R"({"format": "lucida-scene", "version": 1, "root": {"kind": "scene", "children": [
        {"kind": "mesh", "source": "sample:lens", "piece": [0, 0], "properties": {"opacity.snippet": "opacity = 0.1;"}}]}})");
    open(path);
    restingImage(view());
    EXPECT_THAT(message(), HasSubstr("until you agree"));
    EXPECT_THAT(view().picture()->notices, ElementsAre(HasSubstr("not agreed")));
    EXPECT_TRUE(find<QPlainTextEdit>("snippet").isReadOnly());
    find<QPushButton>("Run").click();
    restingImage(view());
    EXPECT_THAT(view().picture()->notices, IsEmpty());
    EXPECT_FALSE(document().modified());

    restart();
    open(path);
    EXPECT_EQ(message(), "");
}

} // namespace
} // namespace lucida::test
