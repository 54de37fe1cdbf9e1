#include "core/transfer/preset_files.h"
#include "core/transfer/preset_library.h"
#include "core/volume/volume_presets.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

namespace lucida::test {
namespace {

const std::string slicerText = "1\r\n0\r\n0.7\r\n0.3\r\n0.2\r\n12\r\n6 -100 0 50 0 50 0.5\r\n4 0 0 "
                               "20 1\r\n8 -100 0 0 0 100 1 0.5 0\r\n";
const std::string slicerScene =
    R"(<MRML><VolumeProperty name="A" shade="1" scalarOpacity="2 0 0.1" colorTransfer="4 0 1 0 0"/><VolumeProperty name="B &amp; C" scalarOpacity="2 0 0.7" colorTransfer="4 0 0 1 0"/></MRML>)";
const std::string inviwo =
    R"(<InviwoWorkspace><type content="0"/><Points><Point><pos content="0.25"/><rgba x="1" y="0" z="0" w="0"/></Point><Point><pos content="1"/><rgba x="0" y="0" z="1" w="0.5"/></Point></Points></InviwoWorkspace>)";
const std::string paraView =
    R"([{"Name": "Log", "UseLogScale": true, "ColorSpace": "RGB", "RGBPoints": [1, 0, 0, 0, 100, 1, 1, 1], "Points": [1, 0, 0.25, 0, 101, 1, 0.5, 0]},])";

class PresetFiles : public testing::Test {
protected:
    PresetFiles() { setenv("XDG_DATA_HOME", folder.path().c_str(), 1); }

    TempFolder folder;
};

TEST_F(PresetFiles, SlicersTextKeepsStepsGradientOpacityAndLighting) {
    const Preset preset = loadPresets(folder.write("é.VP", "\xEF\xBB\xBF" + slicerText)).at(0);
    EXPECT_EQ(preset.name, "é");
    EXPECT_EQ(preset.function.opacityAt(49.9), 0);
    EXPECT_EQ(preset.function.opacityAt(50.1), 0.5);
    EXPECT_EQ(preset.function.gradientOpacity.size(), 2U);

    Scene scene = sceneOf(
        sampleFormula({.name = "a", .size = Int3(2), .box = {Vec3(0), Vec3(1)}, .unit = "cm"},
                      [](auto& p, int) { return p.x; }));
    Node node = *scene.find(firstNode);
    applyPreset(node, preset, {}, scene);
    EXPECT_FALSE(node.get(volume_property::shading));
    EXPECT_EQ(node.get(volume_property::diffuse), 0.7);
    EXPECT_EQ(node.get(volume_property::ambient), 0.3);
    EXPECT_DOUBLE_EQ(node.get(volume_property::unitDistance), 0.1);
}

TEST_F(PresetFiles, ANameAfterAColonPicksOneOfMany) {
    const std::string path = folder.write("presets.xml", slicerScene);
    EXPECT_EQ(resolvePreset(path + ":B & C").function.opacityAt(0), 0.7);
    std::vector<std::string> warnings;
    EXPECT_EQ(resolvePreset(path, &warnings).name, "A");
    EXPECT_THAT(warnings, ElementsAre(HasSubstr(":NAME")));
    EXPECT_THAT(errorOf([&] { resolvePreset(path + ":B & D"); }),
                AllOf(HasSubstr(path), HasSubstr("B & C")));
}

TEST_F(PresetFiles, InviwosPositionsAreRelativeUnlessItSaysOtherwise) {
    const FieldStatistics field{.range = {100, 500}, .histogram = {}};
    EXPECT_TRUE(parsePresets(inviwo)[0].applied({}, field, {}).range() == (Range{200, 500}));
    EXPECT_TRUE(parsePresets(std::string(inviwo).replace(inviwo.find('0'), 1, "1"))[0]
                    .applied({}, field, {})
                    .range() == (Range{0.25, 1}));
    const Preset older = parsePresets(
        R"(<InviwoTreeData><dataPoints><point><pos x="0.5" y="1"/><rgba x="0" y="1" z="0" w="1"/></point></dataPoints></InviwoTreeData>)")
        [0];
    EXPECT_EQ(older.kind, Preset::Kind::ColorMap);
    EXPECT_TRUE(older.function.colors[0] == (ColorStop{0.5, {0, 1, 0}}));
}

TEST_F(PresetFiles, ParaViewsMidpointsAndLogScaleCount) {
    const TransferFunction function = parsePresets(paraView)[0].function;
    EXPECT_NEAR(function.opacityAt(26), 0.5, 1e-9);
    EXPECT_TRUE(near(function.colorAt(10), Vec3(0.5), 1e-3));
}

TEST_F(PresetFiles, ExportsReadBackAsTheSameFunction) {
    Random random;
    for (int i = 0; i < 60; ++i) {
        Preset preset{
            .name = "a", .kind = Preset::Kind::Absolute, .function = random.function({-50, 900})};
        preset.function.gradientOpacity = {{0, 0}, {30, 1}};
        const bool slicer = i % 2;
        const std::string path = folder / (slicer ? "a.vp.json" : "a.json");
        EXPECT_EQ(exportPreset(path, preset).has_value(), !slicer);
        const TransferFunction back = loadPresets(path).at(0).function;
        EXPECT_TRUE(back.opacity == preset.function.opacity);
        EXPECT_EQ(back.gradientOpacity.size(), slicer ? 2U : 0U);
        for (int value = -60; value < 910; value += 13)
            ASSERT_TRUE(near(back.colorAt(value), preset.function.colorAt(value), 0.015));
    }
}

TEST_F(PresetFiles, DamageGivesAnErrorOrAValidPreset) {
    Random random;
    exportPreset(folder / "a.vp.json", parsePresets(slicerText)[0]);
    for (const std::string& text :
         {slicerText, slicerScene, inviwo, paraView, readAll(folder / "a.vp.json"),
          readAll(sourceFolder() / "tests/fixtures/presets-version-1.json")})
        for (int i = 0; i < 400; ++i)
            errorOf([&] {
                for (const Preset& preset : parsePresets(random.damaged(text)))
                    EXPECT_TRUE(Range({0, 1}).contains(preset.function.opacityAt(10)));
            });
}

TEST_F(PresetFiles, TheLibraryKeepsAllAndReplacesNothing) {
    const PresetLibrary library;
    Preset preset = parsePresets(slicerText)[0];
    preset.name = "../Knee";
    library.add({preset, preset});
    Preset other = preset;
    other.function.opacity[0].opacity = 0.1;
    library.add({other});
    folder.write("lucida/presets/broken.json", "{");

    const auto [presets, warnings] = library.load();
    ASSERT_EQ(presets.size(), 2U);
    EXPECT_TRUE(presets[0].function == preset.function && presets[0].finish == preset.finish);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("broken.json")));
    EXPECT_TRUE(resolvePreset("../Knee (2)").function == other.function);
    library.remove(presets[0]);
    EXPECT_EQ(library.load().presets.size(), 1U);
}

TEST_F(PresetFiles, Version1OpensWhole) {
    const Preset preset =
        loadPresets(sourceFolder() / "tests/fixtures/presets-version-1.json").at(0);
    EXPECT_EQ(preset.name, "Knee");
    EXPECT_TRUE(preset.function == (TransferFunction{{{10, 0, {0.3, 0.2}}, {90, 0.8}},
                                                     {{10, {1, 0, 0}}, {90, {0, 0.5, 1}}},
                                                     ColorSpace::Lab,
                                                     {{0, 0}, {25, 1}}}));
    EXPECT_TRUE(preset.finish == (Finish{true, 0.1, 0.8, 0.2, 20, 1.5, true}));
}

} // namespace
} // namespace lucida::test
