// Runs the real program, with no display.
#include "core/scene/node_kinds.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"

#include <QImage>

#include <nlohmann/json.hpp>

namespace lucida::test {
namespace {

class CommandLine : public testing::Test {
protected:
    QImage render(std::vector<std::string> arguments) {
        const std::string path = folder / "out.png";
        arguments.insert(arguments.begin(), {"render", "--size", "64x48", "-o", path});
        const Outcome outcome = runLucida(arguments);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        EXPECT_EQ(outcome.out + outcome.err, "");
        return QImage(path.c_str());
    }

    TempFolder folder;
    /// From 0 to 2 on each axis. The value is 10 at x = 0 and 30 at x = 2.
    std::string cube =
        folder.write("cube.nrrd", "NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 2 2\n"
                                  "spacings: 2 2 2\nencoding: ascii\n\n10 30 10 30 10 30 10 30\n");
};

TEST_F(CommandLine, HelpVersionAndOptionsPrintAndSucceed) {
    EXPECT_THAT(runLucida({"--help"}).out, AllOf(HasSubstr("render"), HasSubstr("probe")));
    EXPECT_THAT(runLucida({"--version"}).out, testing::StartsWith("lucida "));
    const Outcome options = runLucida({"options"});
    EXPECT_EQ(options.status, 0);
    for (const PropertySpec* property : allProperties())
        EXPECT_THAT(options.out, HasSubstr(property->key));
}

TEST_F(CommandLine, InfoGivesAnObjectForOneFileAndAListForSeveral) {
    const Json info = parseJson(runLucida({"info", cube, "--json"}).out);
    EXPECT_EQ(info["kind"], "volume");
    EXPECT_EQ(info["dimensions"], Json({2, 2, 2}));
    EXPECT_EQ(info["bounds"], parseJson("[[0, 0, 0], [2, 2, 2]]"));
    EXPECT_EQ(info["fields"][0]["range"], Json({10, 30}));
    EXPECT_EQ(info["timeSteps"], 1);
    EXPECT_EQ(info["warnings"], Json::array());
    EXPECT_EQ(parseJson(runLucida({"info", cube, cube, "--json"}).out).size(), 2U);
    EXPECT_THAT(runLucida({"info", cube}).out, HasSubstr("2 × 2 × 2"));
}

TEST_F(CommandLine, ProbeInterpolatesOrSaysOutside) {
    EXPECT_EQ(runLucida({"probe", cube, "--at", "0.5,1,1"}).out, "15\n");
    EXPECT_EQ(runLucida({"probe", cube, "--at", "-1,1,1"}).out, "outside\n");
}

TEST_F(CommandLine, RenderWritesTheLegendsColourWithStraightAlpha) {
    const std::string function =
        folder.write("tf.json", R"({"RGBPoints": [0, 1, 0.6, 0.2], "Points": [0, 0.5, 0.5, 0]})");
    const QImage image = render({cube, "--tf", function, "--set", "volume.shading=false", "--set",
                                 "volume.unit-distance=1", "--eye", "1,-5,1", "--target", "1,1,1",
                                 "--ortho", "4", "--background", "transparent"});
    EXPECT_EQ(image.pixelColor(32, 24), QColor(255, 153, 51, 191));
    EXPECT_EQ(image.pixelColor(2, 2).alpha(), 0);
}

TEST_F(CommandLine, OverlaysAppearOnlyWhenAskedFor) {
    const QImage plain =
        render({cube, "--background", "1,1,1", "--target", "99,0,0", "--size", "200x200"});
    EXPECT_TRUE(plain.allGray());
    EXPECT_FALSE(render({cube, "--background", "1,1,1", "--target", "99,0,0", "--size", "200x200",
                         "--set", "overlay.legend=true"})
                     .allGray());
}

TEST_F(CommandLine, AnOrbitWritesEachFrameAndItsTime) {
    ASSERT_EQ(runLucida({"render", cube, "--size", "32x32", "--orbit", "3", "-o",
                         folder / "f%04d.exr", "--stats", folder / "stats.json"})
                  .status,
              0);
    EXPECT_NE(readAll(folder / "f0000.exr"), readAll(folder / "f0002.exr"));
    const Json stats = parseJson(readAll(folder / "stats.json"));
    EXPECT_TRUE(stats["renderer"].is_string() && stats["loadMs"].is_number());
    ASSERT_EQ(stats["frames"].size(), 3U);
    EXPECT_TRUE(stats["frames"][0]["ms"].is_number() &&
                stats["frames"][0]["triangles"].is_number());
}

TEST_F(CommandLine, EverySampleShowsSomethingAtOnce) {
    for (const std::string name :
         {"head", "bearing", "orbital", "vortices", "gyroid", "marschner-lobb"}) {
        const QImage image =
            render({"sample:" + name, "--background", "transparent", "--samples", "1"});
        int covered = 0;
        for (int i = 0; i < 64 * 48; ++i)
            covered += image.pixelColor(i % 64, i / 64).alpha() > 100;
        EXPECT_THAT(covered, AllOf(testing::Gt(100), testing::Lt(2200))) << name;
    }
}

TEST_F(CommandLine, MistakesGiveTheirStatusAndCause) {
    struct Mistake {
        std::vector<std::string> arguments;
        int status;
        std::string cause;
    };
    for (const auto& [arguments, status, cause] : std::vector<Mistake>{
             {{"render"}, 2, "FILE"},
             {{"render", cube, "--wrong"}, 2, "--wrong"},
             {{"render", cube, "--size", "0x5"}, 2, "--size"},
             {{"render", cube, "--set", "volume.stp=1"}, 2, "volume.step"},
             {{"render", cube, "--tf", "virdis"}, 2, "iridis"},
             {{"render", cube, "-o", "a.gif"}, 2, ".png"},
             {{"render", cube, "--eye", "1,1,1", "--target", "1,1,1"}, 2, "different"},
             {{"probe", cube}, 2, "--at"},
             {{"render", cube, "--size", "8x8", "-o", folder / "no/a.png"}, 1, "no/a.png"},
             {{"info", folder / "absent.nii"}, 1, "absent.nii: no such file"},
             {{"info", "sample:teapot"}, 1, "head"},
             {{"probe", cube, "--at", "0,0,0", "--field", "heat"}, 1, "heat"},
             {{cube}, 1, "no display"}}) {
        const Outcome outcome = runLucida(arguments);
        EXPECT_EQ(outcome.status, status) << cause;
        EXPECT_THAT(outcome.err, HasSubstr(cause));
        EXPECT_EQ(outcome.out, "");
    }
}

TEST_F(CommandLine, WithoutOpenGlItSaysWhatIsNeeded) {
    const Outcome outcome =
        runLucida({"render", cube}, {{{"__EGL_VENDOR_LIBRARY_FILENAMES", folder / "none.json"}}});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("OpenGL 4.5"), HasSubstr("libgl1-mesa-dri")));
}

} // namespace
} // namespace lucida::test
