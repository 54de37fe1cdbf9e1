#include "core/scene/document.h"
#include "core/scene/node_kinds.h"
#include "core/scene/scene_properties.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <nlohmann/json.hpp>

namespace lucida::test {
namespace {

DatasetPtr cubeIn(const std::optional<std::string>& unit) {
    return sampleFormula({.name = "x", .size = Int3(3), .box = {Vec3(0), Vec3(2)}, .unit = unit},
                         [](const Vec3& p, int) { return p.x; });
}

TEST(Scene, TakesTheFirstUnitStatedAndScalesLaterData) {
    Scene scene;
    const NodeId plain = scene.addData({"a"}, cubeIn({}));
    EXPECT_EQ(scene.root().get(scene_property::unit), "m");
    scene.addData({"b"}, cubeIn("mm"));
    const NodeId centimetres = scene.addData({"c"}, cubeIn("cm"));
    EXPECT_EQ(scene.root().get(scene_property::unit), "mm");
    EXPECT_TRUE(near(scene.bounds(plain).high, Vec3(2)));
    EXPECT_TRUE(near(scene.bounds(centimetres).high, Vec3(20)));
}

TEST(Scene, GroupsPlaceAndHideTheirChildren) {
    Scene scene = sceneOf(cubeIn({}));
    const NodeId group = scene.add({.kind = &groupKind()});
    scene.move(firstNode, group, 0);
    scene.set(group, node_property::rotation, Vec3(0, 0, 90));
    scene.set(group, node_property::translation, Vec3(10, 0, 0));
    EXPECT_TRUE(near(scene.bounds().low, {8, 0, 0}));
    scene.move(group, firstNode, 0); // Into its own child, which must do nothing.
    EXPECT_EQ(scene.parentOf(firstNode)->id, group);
    scene.set(group, node_property::visible, false);
    EXPECT_TRUE(scene.bounds().empty());
}

TEST(Properties, EachIsDescribedAndItsDefaultSurvivesTextAndJson) {
    const Scene scene = sceneOf(blobs());
    for (const PlacedNode& placed : scene.nodes())
        for (const PropertySpec* property : placed.node->kind->properties) {
            SCOPED_TRACE(property->key);
            const PropertyValue& value = placed.node->value(*property);
            EXPECT_THAT(property->label, Not(IsEmpty()));
            EXPECT_TRUE(property->help.ends_with('.'));
            EXPECT_EQ(formatValue(property->parse(formatValue(value))), formatValue(value));
            EXPECT_TRUE(property->fromJson(toJson(value)) == value);
        }
}

TEST(Properties, MistakesAreExplained) {
    EXPECT_THAT(errorOf([] { propertyWithKey("volume.stpe"); }), HasSubstr("volume.step"));
    EXPECT_THAT(errorOf([] { volume_property::step.parse("0"); }), HasSubstr("from 0.01"));
    EXPECT_THAT(errorOf([] { volume_property::mode.parse("mip"); }), HasSubstr("maximum"));
}

TEST(Document, UndoAndRedoRetraceAnySeriesOfEdits) {
    Random random;
    Document document;
    const DatasetPtr data = cubeIn("mm");
    // Adding the first data puts the crosshair here, and undo leaves that where it is.
    document.set(Scene::rootId, scene_property::crosshair, data->middle());
    std::vector<Scene> history{document.scene()};
    while (history.size() < 100) {
        document.edit("edit", [&](Scene& scene) {
            const std::vector<PlacedNode> nodes = scene.nodes();
            const NodeId id = nodes[random.below(nodes.size())].node->id;
            if (const int way = random.below(6); way < 2 || id == Scene::rootId)
                scene.addData({"cube"}, data);
            else if (way == 2)
                scene.remove(id);
            else if (way == 3)
                scene.move(id, nodes[random.below(nodes.size())].node->id, 0);
            else
                scene.set(id, node_property::translation, random.vector());
        });
        if (document.scene() != history.back())
            history.push_back(document.scene());
    }
    for (std::size_t i = history.size() - 1; i-- > 0;) {
        document.undo();
        ASSERT_TRUE(document.scene() == history[i]);
    }
    EXPECT_FALSE(document.undoLabel());
    EXPECT_FALSE(document.modified());
    for (std::size_t i = 1; i < history.size(); ++i) {
        document.redo();
        ASSERT_TRUE(document.scene() == history[i]);
    }
}

TEST(Document, AGestureIsOneStepAndAFailedEditIsNone) {
    Document document;
    document.reset(sceneOf(blobs()));
    const Document::Gesture gesture = document.beginGesture();
    for (const double step : {1.0, 2.0, 3.0})
        document.set(firstNode, volume_property::step, step, gesture);
    EXPECT_THROW(document.set(firstNode, volume_property::step, -1.0), Error);
    EXPECT_EQ(document.selected()->get(volume_property::step), 3);
    document.undo();
    EXPECT_EQ(document.selected()->get(volume_property::step), 0.5);
    EXPECT_FALSE(document.undoLabel());
}

/// In heights of the picture from its centre.
Vec2 project(const Camera& camera, const Vec3& point) {
    const Vec3 seen = (point - camera.eye) * camera.axes();
    return Vec2(seen) / camera.heightAtTarget() *
           (camera.parallelHeight ? 1 : camera.distance() / -seen.z);
}

TEST(Camera, FramingShowsEveryCornerAndZoomKeepsItsAnchor) {
    Random random;
    for (int i = 0; i < 200; ++i) {
        Camera camera{.eye = random.vector(), .fovDegrees = random.number(5, 100)};
        camera.setParallel(i % 2);
        const Vec3 low = random.vector(-1000, 1000);
        const Box box{low, low + random.vector(0.1, 50)};
        const double aspect = random.number(0.3, 3);
        camera.frame(box, aspect);
        for (const Vec3& corner : box.corners()) {
            EXPECT_LE(std::abs(project(camera, corner).x), aspect / 2);
            EXPECT_LE(std::abs(project(camera, corner).y), 0.5);
        }
        const Vec3 point =
            camera.target + camera.axes() * Vec3(random.number(), random.number(), 0);
        const Vec2 anchor = project(camera, point);
        camera.zoom(random.number(0.2, 5), anchor);
        EXPECT_LT(glm::distance(project(camera, point), anchor), 1e-9);
    }
}

} // namespace
} // namespace lucida::test
