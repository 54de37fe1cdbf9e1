#include "core/scene/open_files.h"
#include "core/scene/scene_properties.h"
#include "samples/samples.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <nlohmann/json.hpp>

#include <regex>

namespace lucida::test {
namespace {

class SceneFile : public testing::Test {
protected:
    Workspace load(const Path& path) {
        return loadWorkspace(path, [&](const Source& source, const Progress&) {
            asked.push_back(source.location);
            return data;
        });
    }

    TempFolder folder;
    DatasetPtr data = blobs();
    std::vector<std::string> asked;
    Path fixture = sourceFolder() / "tests/fixtures/version-1.lucida";
};

TEST_F(SceneFile, KeepsEverySettingExactly) {
    Random random;
    Workspace saved{
        .scene = sceneOf(data, random.function({0, 255}), {"volume.step=1/3", "scene.unit=um"}),
        .views = {{.name = "A",
                   .camera = {.eye = random.vector(), .parallelHeight = 0.1},
                   .linked = true}},
        .layout = {{"panels", "AAAA"}}};
    saved.scene.move(firstNode, saved.scene.add({.kind = &groupKind(), .name = "é \"<b>\"\n"}), 0);
    saveWorkspace(folder / "a.lucida", saved);
    const Workspace loaded = load(folder / "a.lucida");
    EXPECT_TRUE(loaded.scene == saved.scene);
    EXPECT_TRUE(loaded.views.at(0).camera == saved.views[0].camera);
    EXPECT_TRUE(loaded.views[0].linked);
    EXPECT_EQ(loaded.layout, saved.layout);
    EXPECT_THAT(loaded.warnings, IsEmpty());
}

TEST_F(SceneFile, FindsItsDataAfterTheFolderMovesAndLoadsSharedDataOnce) {
    Scene scene;
    for (int i = 0; i < 2; ++i)
        scene.addData({folder.write("old/data/scan.nii", "")}, data);
    saveWorkspace(folder.write("old/scenes/a.lucida", ""), {scene});
    std::filesystem::rename(folder / "old", folder / "new");
    load(folder / "new/scenes/a.lucida");
    EXPECT_THAT(asked, ElementsAre(folder / "new/data/scan.nii"));
}

TEST_F(SceneFile, AVolumeThatNamesNoFieldShowsItsFirst) {
    saveWorkspace(folder / "a.lucida", {sceneOf(data)});
    const std::string text =
        std::regex_replace(readAll(folder / "a.lucida"), std::regex(R"("volume.field": "[^"]*")"),
                           R"("volume.field": "none")");
    const Workspace loaded = load(folder.write("b.lucida", text));
    EXPECT_EQ(loaded.scene.find(firstNode)->shownField(), data->fields.data());
    EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("has no field")));
}

TEST_F(SceneFile, Version1OpensWhole) {
    for (const Path& path : {fixture, fixture.parent_path() / "version-1-slices.lucida"}) {
        const Workspace workspace = loadWorkspace(path, loadSampleOrFile);
        EXPECT_THAT(workspace.warnings, IsEmpty());
        EXPECT_EQ(workspace.views.size(), 2U);
        EXPECT_TRUE(workspace.scene.find(firstNode)->data);

        // Whatever the file holds must come back when it is saved again.
        saveWorkspace(folder / "again.lucida", workspace);
        const Json again = parseJson(readAll(folder / "again.lucida")).flatten();
        const Json original = parseJson(readAll(path)).flatten();
        for (const auto& [key, value] : original.items())
            if (key != "/version") {
                EXPECT_EQ(again.value(key, Json()), value) << key;
            }
    }
}

TEST_F(SceneFile, SaysWhyItCannotBeOpened) {
    const std::string start = R"({"format": "lucida-scene", "version": 1, "root": )";
    for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
             {"", "empty"},
             {"[1]", "not a Lucida scene"},
             {start, "cut off"},
             {R"({"format": "lucida-scene", "version": 99})", "newer Lucida"},
             {start + R"({"kind": "scene", "children": [{"kind": "teapot"}]}})", "teapot"},
             {start + R"({"kind": "scene", "properties": {"light.azimuth": "left"}}})",
              "light.azimuth"}}) {
        const std::string path = folder.write("bad.lucida", text);
        EXPECT_THAT(errorOf([&] { load(path); }), AllOf(HasSubstr(path), HasSubstr(cause)));
    }
}

TEST_F(SceneFile, DamageGivesAnErrorOrAScene) {
    Random random;
    const std::string text = readAll(fixture);
    int refused = 0;
    for (int i = 0; i < 500; ++i)
        refused += !errorOf([&] { load(folder.write("a.lucida", random.damaged(text))); }).empty();
    EXPECT_GT(refused, 100);
}

} // namespace
} // namespace lucida::test
