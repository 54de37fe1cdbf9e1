// Assemblies in a scene: arranging their parts, and saving them.
#include "core/light/light_node.h"
#include "core/scene/arrange.h"
#include "core/scene/camera.h"
#include "core/scene/opacity_properties.h"
#include "core/scene/scene_file.h"
#include "core/scene/snippet_consent.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/surfaces.h"

namespace lucida::test {
namespace {

NodeId named(const Scene& scene, const std::string& name) {
    const std::vector<PlacedNode> nodes = scene.nodes();
    return std::ranges::find(nodes, name,
                             [](const PlacedNode& placed) { return placed.node->name; })
        ->node->id;
}

bool alike(const Mat4& a, const Mat4& b) {
    return near(a[0], b[0], 1e-8) && near(a[1], b[1], 1e-8) && near(a[2], b[2], 1e-8) &&
           near(a[3], b[3], 1e-7);
}

class Assembly : public testing::Test {
protected:
    Assembly() { scene.addData({"sample:lens"}, loadSampleOrFile({"sample:lens"})); }
    Scene scene;
};

TEST_F(Assembly, APartFollowsAnyDisplacementAndKeepsItsPlaceInANewParent) {
    Random random;
    const NodeId wheel = named(scene, "First wheel");
    for (int i = 0; i < 100; ++i) {
        const Mat3 turn = i % 10 == 0 ? rotation({0, 1, 0}, 90)
                                      : rotation(random.vector(), random.number(-180, 180));
        const Mat4 motion = affine(turn * random.number(0.8, 1.25), random.vector());
        displace(scene, {named(scene, i % 2 ? "Case" : "Gear train")}, glm::inverse(motion));
        const Mat4 before = scene.placed(wheel).toWorld;
        displace(scene, {wheel}, motion);
        ASSERT_TRUE(alike(scene.placed(wheel).toWorld, motion * before));
        reparent(scene, wheel, named(scene, i % 3 ? "Case" : "Gear train"), 0);
        ASSERT_TRUE(alike(scene.placed(wheel).toWorld, motion * before));
    }
}

TEST_F(Assembly, ASettingReachesItsPartsAndAMoveIsMadeOnce) {
    const Box before = scene.bounds();
    scene.set(named(scene, "Case"), mesh_property::opacity, 0.25);
    EXPECT_EQ(scene.find(named(scene, "Bolt"))->get(mesh_property::opacity), 0.25);
    EXPECT_EQ(scene.find(named(scene, "Lay shaft"))->get(mesh_property::opacity), 1);
    test::apply(scene, {"node.translation=5,0,0"});
    EXPECT_TRUE(near(scene.bounds().low, before.low + Vec3(5, 0, 0)));
}

TEST_F(Assembly, IsolatingLeavesTheLightsAndShowAllTakesItBack) {
    const NodeId lamp = scene.add(makeLight(LightType::Point, Vec3(500), Vec3(0), scene));
    const Scene before = scene;
    const std::vector ids{named(scene, "Lay shaft"), named(scene, "Foot")};
    isolate(scene, ids);
    for (const PlacedNode& placed : scene.nodes()) {
        const bool wanted = placed.node->id == lamp || std::ranges::count(ids, placed.node->id) > 0;
        EXPECT_TRUE(!placed.node->children.empty() || placed.visible == wanted)
            << placed.node->name;
    }
    showAll(scene);
    EXPECT_TRUE(scene == before);
}

TEST_F(Assembly, ComesBackFromItsFileWithEveryChange) {
    const NodeId copy = duplicate(scene, {named(scene, "First wheel")})[0];
    displace(scene, {copy}, affine(rotation({1, 2, 3}, 40), {0, 0, 90}));
    scene.set(group(scene, {copy, named(scene, "Foot")}), node_property::visible, false);
    scene.set(copy, mesh_property::color, Vec3(1, 0, 0));
    scene.remove(named(scene, "Boss"));
    const TempFolder folder;
    saveWorkspace(folder / "a.lucida", {scene});
    int loads = 0;
    const Workspace loaded =
        loadWorkspace(folder / "a.lucida", [&](const Source&, const Progress&) {
            ++loads;
            return scene.find(firstNode)->data;
        });
    EXPECT_EQ(loads, 1);
    EXPECT_TRUE(loaded.scene == scene);

    // The file has since been replaced by one with no parts.
    const Scene changed = loadWorkspace(folder / "a.lucida", [](const Source&, const Progress&) {
                              return meshOf({{}});
                          }).scene;
    EXPECT_THAT(changed.find(named(changed, "Foot"))->whyMissing,
                HasSubstr("no longer holds the part"));
}

TEST(SceneFixture, WithMeshesLightsAndASnippetOpensWhole) {
    const Workspace workspace =
        loadWorkspace(sourceFolder() / "tests/fixtures/version-1-meshes.lucida", loadSampleOrFile);
    const Scene& scene = workspace.scene;
    EXPECT_THAT(workspace.warnings, IsEmpty());
    EXPECT_EQ(scene.find(named(scene, "Shell"))->get(mesh_property::opacity), 0.4);
    EXPECT_TRUE(near(scene.bounds(named(scene, "Foot")).low, {-132, -58, -84}, 1e-4));
    EXPECT_EQ(lightType(*scene.find(named(scene, "Spot"))), LightType::Spot);
    EXPECT_THAT(SnippetConsent().withheld(scene), ElementsAre("opacity *= facing;"));
}

TEST(SnippetConsent, KeepsWhatASavedSceneUsesAndNoMore) {
    const TempFolder folder;
    setenv("XDG_DATA_HOME", folder.path().c_str(), 1);
    SnippetConsent consent;
    consent.agree("opacity = 0.1;");
    consent.agree("opacity = 0.2;");
    consent.save(sceneOf(meshOf({{}}), {"opacity.snippet=opacity = 0.2;"}));
    EXPECT_TRUE(SnippetConsent::load().allows("opacity = 0.2;"));
    EXPECT_FALSE(SnippetConsent::load().allows("opacity = 0.1;"));
    std::filesystem::copy(sourceFolder() / "tests/fixtures/agreed-snippets-version-1.json",
                          folder / "lucida/agreed-snippets.json",
                          std::filesystem::copy_options::overwrite_existing);
    EXPECT_TRUE(SnippetConsent::load().allows("opacity *= facing;"));
}

TEST(Camera, AnOrbitKeepsItsPivotInPlace) {
    Random random;
    for (int i = 0; i < 100; ++i) {
        Camera camera{.eye = {3, -9, 2}};
        camera.setParallel(i % 2 == 0);
        const Vec3 pivot = random.vector();
        const Vec2 before = camera.project(pivot).value();
        camera.orbit(random.number(-180, 180), random.number(-120, 120), pivot);
        EXPECT_TRUE(near(Vec3(camera.project(pivot).value(), 0), Vec3(before, 0), 1e-7));
    }
}

} // namespace
} // namespace lucida::test
