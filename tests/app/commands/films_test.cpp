// Films and posters from the real program, alone and under mpirun.
#include "core/base/json.h"
#include "core/base/text.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"

#include <QImage>
#include <nlohmann/json.hpp>

namespace lucida::test {
namespace {

using Words = std::vector<std::string>;

Words operator+(Words a, const Words& b) {
    a.insert(a.end(), b.begin(), b.end());
    return a;
}

class Films : public testing::Test {
protected:
    static Outcome render(const Words& arguments, int ranks = 1,
                          const Conditions& conditions = {}) {
        const Words command = Words{"render", "--size", "96x64", "--samples", "2"} + arguments;
        return ranks == 1 ? runLucida(command, conditions)
                          : Process(underMpi(ranks, command)).wait();
    }

    static void succeed(const Words& arguments, int ranks = 1) {
        const Outcome outcome = render(arguments, ranks);
        ASSERT_EQ(outcome.status, 0) << outcome.err;
    }

    QImage picture(const std::string& name) const { return QImage((folder / name).c_str()); }
    Json frames() const { return parseJson(readAll(folder / "stats.json"))["frames"]; }
    Words files() const {
        Words names;
        for (const auto& entry : std::filesystem::directory_iterator(folder.path()))
            names.push_back(entry.path().filename());
        std::ranges::sort(names);
        return names;
    }

    TempFolder folder;
    const Words stats{"--stats", folder / "stats.json"};
    const std::string story = sourceFolder() / "tests/fixtures/version-1-story.lucida";
};

TEST_F(Films, AFilmPassesThroughItsSteps) {
    succeed({story, "--film", "--fps", "2", "-o", folder / "f%d.png"});
    EXPECT_EQ(files().size(), 10U);
    succeed({story, "--step", "1", "-o", folder / "first.png"});
    succeed({story, "--step", "2", "-o", folder / "last.png"});
    EXPECT_EQ(picture("f3.png"), picture("first.png")) << "it is held";
    EXPECT_NE(picture("f5.png"), picture("first.png"));
    EXPECT_EQ(picture("f9.png"), picture("last.png"));
}

TEST_F(Films, PlayingGivesEachTimeStep) {
    succeed({"sample:vortices", "--play", "-o", folder / "t%02d.png"});
    EXPECT_EQ(files().size(), 12U);
    succeed({"sample:vortices", "--time", "7", "-o", folder / "seven.png"});
    EXPECT_EQ(picture("t07.png"), picture("seven.png"));
}

TEST_F(Films, AnMp4HasItsFramesAndColoursWhateverItIsCalled) {
    const std::string name = "-a %d; $(b) 'c'.mp4";
    succeed({"sample:gyroid", "--orbit", "6", "--fps", "12", "--size", "97x65", "--background",
             "0.8,0.2,0.4", "-o", folder / name});
    EXPECT_THAT(files(), ElementsAre(name));
    EXPECT_EQ(trimmed(Process({"ffprobe", "-v", "error", "-show_entries",
                               "stream=width,height,r_frame_rate,nb_frames", "-of", "csv=p=0",
                               folder / name})
                          .wait()
                          .out),
              "98,66,12/1,6");
    ASSERT_EQ(Process({"ffmpeg", "-i", folder / name, "-frames:v", "1", folder / "back.png"})
                  .wait()
                  .status,
              0);
    const QColor corner = picture("back.png").pixelColor(3, 3);
    EXPECT_TRUE(near({corner.red(), corner.green(), corner.blue()}, {204, 51, 102}, 6));
}

TEST_F(Films, WhenTheEncoderFailsTheOldFilmStaysAndTheFramesAreResumed) {
    const Words film{"sample:gyroid", "--orbit", "3", "-o", folder.write("a.mp4", "old")};
    EXPECT_THAT(render(film, 1, {{{"PATH", folder.path()}}}).err, HasSubstr("needs ffmpeg"));
    const TempFolder tools;
    permissions(
        Path(tools.write("ffmpeg", "#!/bin/sh\necho half >video.part; echo no room >&2; exit 1\n")),
        std::filesystem::perms::owner_all);
    const Outcome failed = render(film, 1, {{{"PATH", tools.path()}}});
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.err, AllOf(HasSubstr("a.mp4"), HasSubstr("no room")));
    EXPECT_EQ(readAll(folder / "a.mp4"), "old");
    succeed(film + stats + Words{"--resume"});
    EXPECT_EQ(frames().size(), 0U);
    EXPECT_THAT(readAll(folder / "a.mp4"), HasSubstr("ftyp"));
    EXPECT_THAT(files(), ElementsAre("a.mp4", "stats.json"));

    render(film, 1, {{{"PATH", tools.path()}}});
    succeed(film + stats + Words{"--resume", "--set", "volume.ambient=0.9"});
    EXPECT_EQ(frames().size(), 3U) << "those of another film are no use";
}

TEST_F(Films, OverlaysGrowWithThePicture) {
    // The lowest ink is the scale bar, which is a round number of millimetres.
    for (const int height : {768, 2304}) {
        succeed({"sample:gyroid", "--size", std::to_string(height) + "x" + std::to_string(height),
                 "--ortho", "768", "--target", "9000,0,0", "--set", "overlay.scale-bar=true",
                 "--background", "transparent", "--tile", "1000", "-o", folder / "p.png"});
        const QImage image = picture("p.png");
        const int scale = height / 768;
        int inked = 0;
        for (int x = 0; x < height; ++x)
            inked += image.pixelColor(x, height - 18 * scale).alpha() > 127 ? 1 : 0;
        EXPECT_EQ(inked, 100 * scale);
    }
}

TEST_F(Films, WrongUsageIsExplained) {
    for (const auto& [arguments, status, said] : std::vector<std::tuple<Words, int, std::string>>{
             {{"--film"}, 1, "sample:gyroid: the scene has no steps"},
             {{"--play"}, 1, "nothing in the scene changes"},
             {{"--film", "--orbit", "2"}, 2, "only one of"},
             {{"--step", "1", "--fov", "20"}, 2, "cameras of their own"},
             {{"-o", "a.mp4"}, 2, "several frames"},
             {{"--play", "-o", "a.png"}, 2, "%04d"},
             {{"--stereo", "red"}, 2, "anaglyph"},
             {{"--fps", "0"}, 2, "--fps"}}) {
        const Outcome outcome = render(Words{"sample:gyroid"} + arguments);
        EXPECT_EQ(outcome.status, status) << said;
        EXPECT_THAT(outcome.err, HasSubstr(said));
    }
}

TEST_F(Films, RanksShareTheFramesAndGiveTheSamePixels) {
    // From close up, a view of a CAD part could do with the grid of the frame before.
    const std::string closer =
        folder.write("closer.lucida", R"({"format": "lucida-scene", "version": 1,
        "root": {"kind": "scene", "children": [{"kind": "cad",
            "source": "/usr/share/opencascade/data/occ/bottle.brep"}]},
        "story": {"steps": [{"view": {"camera": {"eye": [7, -20, 90], "target": [7, 0, 55], "fov": 2}}},
                            {"view": {"orbit": [0, 1], "zoom": 1.2}}]}})");

    for (const Words& subject :
         {Words{closer, "--film", "--fps", "2"}, Words{"sample:plaza", "--orbit", "5"}}) {
        const Words film = subject + Words{"--set", "shadow.resolution=256"};
        succeed(film + Words{"-o", folder / "one%d.png"});
        succeed(film + stats + Words{"-o", folder / "two%d.png"}, 2);
        ASSERT_EQ(frames().size(), 5U);
        for (int i = 0; i < 5; ++i) {
            EXPECT_EQ(frames()[i]["rank"], i % 2);
            EXPECT_EQ(readAll(folder / ("two" + std::to_string(i) + ".png")),
                      readAll(folder / ("one" + std::to_string(i) + ".png")))
                << subject[0] << i;
        }
    }
}

TEST_F(Films, RanksShareOnePictureAndGiveTheSamePixels) {
    for (const Words& subject : {Words{"sample:housing"}, Words{"sample:fan", "--tile", "40"}}) {
        succeed(subject + Words{"-o", folder / "one.exr"});
        succeed(subject + Words{"-o", folder / "three.exr"}, 3);
        EXPECT_TRUE(readAll(folder / "one.exr") == readAll(folder / "three.exr")) << subject[0];
    }
}

TEST_F(Films, AFailedRankEndsTheJobAndItResumes) {
    const Words film{"sample:gyroid", "--orbit", "6", "-o", folder / "f%d.png"};
    create_directory(Path(folder / "f3.png"));
    const Outcome failed = render(film, 2);
    EXPECT_EQ(failed.status, 1);
    EXPECT_THAT(failed.err, HasSubstr("f3.png: cannot be written"));
    remove(Path(folder / "f3.png"));
    folder.write("f5.png", "not a picture");
    succeed(film + stats + Words{"--resume"}, 2);
    std::vector<int> redrawn;
    for (const Json& frame : frames())
        redrawn.push_back(frame["frame"]);
    EXPECT_THAT(redrawn, AllOf(testing::IsSupersetOf({3, 5}), Not(testing::Contains(1))));
    for (int i = 0; i < 6; ++i)
        EXPECT_EQ(picture("f" + std::to_string(i) + ".png").width(), 96);
}

} // namespace
} // namespace lucida::test
