// The SLR from the command line.
#include "core/base/json.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"

#include <QImage>
#include <libexif/exif-data.h>
#include <nlohmann/json.hpp>

namespace lucida::test {
namespace {

class CommandLinePhotographs : public testing::Test {
protected:
    Outcome run(const std::vector<std::string>& settings, std::vector<std::string> arguments = {}) {
        arguments.insert(arguments.begin(), {"render", file, "--size", "90x60", "--samples", "2",
                                             "--stats", folder / "stats.json"});
        for (const std::string& setting : settings)
            arguments.insert(arguments.end(), {"--set", setting});
        return runLucida(arguments);
    }
    /// What `--stats` says of the camera of the first frame.
    Json cameraFor(const std::vector<std::string>& settings,
                   const std::vector<std::string>& arguments = {}) {
        const Outcome outcome = run(settings, arguments);
        EXPECT_EQ(outcome.err, "");
        return frames().at(0).value("camera", Json());
    }
    Json frames() const { return parseJson(readAll(folder / "stats.json"))["frames"]; }

    TempFolder folder;
    /// A square of 2 m in the plane y = 0.
    std::string file =
        folder.write("card.off", "OFF\n4 1 0\n-1 0 -1\n1 0 -1\n1 0 1\n-1 0 1\n4 0 1 2 3\n");
    std::vector<std::string> front{"--eye", "0,-4,0", "--target", "0,1,0", "--up", "0,0,1"};
};

TEST_F(CommandLinePhotographs, WhatIsGivenIsNoLongerLeftToTheCamera) {
    EXPECT_TRUE(cameraFor({}).is_null());
    const Json automatic = cameraFor({"camera.model=slr"}, front);
    EXPECT_NEAR(automatic["focusDistance"], 4, 1e-6);
    EXPECT_EQ(automatic["focalLength"], 50);
    EXPECT_NEAR(automatic["sceneEv"], automatic["cameraEv"], 1e-9);

    const Json shutter =
        cameraFor({"camera.model=slr", "camera.shutter=1/125", "camera.focus-distance=1"}, front);
    EXPECT_EQ(shutter["shutter"], 0.008);
    EXPECT_NEAR(shutter["sceneEv"], shutter["cameraEv"], 1e-9);
    EXPECT_NEAR(shutter["angleOfView"], 44.69, 0.005);
    EXPECT_NEAR(
        cameraFor({"camera.model=slr", "camera.shutter=1/60", "camera.f-number=4"})["cameraEv"],
        std::log2(960), 1e-9);

    front.insert(front.end(), {"--fov", "90"});
    EXPECT_NEAR(cameraFor({"camera.model=slr"}, front)["focalLength"], 1 / (1.0 / 12 + 1.0 / 4000),
                1e-6);
}

TEST_F(CommandLinePhotographs, ImpossibleSettingsAreNamed) {
    for (const auto& [setting, cause] :
         {std::pair{"camera.focus-distance=0.04", "50 mm cannot focus at 0.04 m"},
          {"camera.f-number=0", "camera.f-number"},
          {"camera.shutter=1/0", "camera.shutter"}}) {
        const Outcome outcome = run({"camera.model=slr", setting});
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, HasSubstr(cause));
    }
    EXPECT_THAT(run({"camera.model=slr"}, {"--ortho", "2"}).err, HasSubstr("perspective"));
    EXPECT_THAT(run({}, {"--camera", "Left"}).err, HasSubstr("no camera called"));
    EXPECT_THAT(run({"camera.model=slr", "camera.shutter=1e-6"}).err, HasSubstr("stops too dark"));
    EXPECT_THAT(run({"camera.model=slr", "camera.focal-length=5000"}, front).err,
                HasSubstr("nearer than"));
    EXPECT_THAT(run({"camera.iso=800"}).err, HasSubstr("camera.model=slr"));
}

TEST_F(CommandLinePhotographs, AJpegRecordsItsSettings) {
    const std::string path = folder / "a.jpg";
    cameraFor({"camera.model=slr", "camera.shutter=1/250", "camera.f-number=2.8", "camera.iso=800",
               "camera.focal-length=35", "camera.sensor=aps-c"},
              {"-o", path});
    EXPECT_EQ(QImage(path.c_str()).size(), QSize(90, 60));
    const std::unique_ptr<ExifData, decltype(&exif_data_unref)> exif(
        exif_data_new_from_file(path.c_str()), exif_data_unref);
    ASSERT_TRUE(exif);
    for (const auto& [tag, expected] : {std::pair{EXIF_TAG_EXPOSURE_TIME, "1/250"},
                                        {EXIF_TAG_FNUMBER, "f/2.8"},
                                        {EXIF_TAG_ISO_SPEED_RATINGS, "800"},
                                        {EXIF_TAG_FOCAL_LENGTH, "35.0 mm"},
                                        {EXIF_TAG_FOCAL_LENGTH_IN_35MM_FILM, "53"},
                                        {EXIF_TAG_EXPOSURE_PROGRAM, "Manual"}}) {
        std::array<char, 99> text{};
        ExifEntry* entry = exif_content_get_entry(exif->ifd[EXIF_IFD_EXIF], tag);
        ASSERT_TRUE(entry) << expected;
        EXPECT_THAT(exif_entry_get_value(entry, text.data(), text.size()), HasSubstr(expected));
    }
}

TEST_F(CommandLinePhotographs, ANumberedNameTakesABracket) {
    cameraFor({"camera.model=slr", "photo.bracketing=exposure"}, {"-o", folder / "b%d.png"});
    ASSERT_EQ(frames().size(), 3U);
    for (int i = 0; i < 3; ++i) {
        const Json camera = frames()[i]["camera"];
        EXPECT_NEAR(double(camera["sceneEv"]) - double(camera["cameraEv"]), i - 1, 1e-9);
        EXPECT_THAT(QImage((folder / ("b" + std::to_string(i) + ".png")).c_str())
                        .text("Camera")
                        .toStdString(),
                    HasSubstr("fNumber"));
    }
}

TEST_F(CommandLinePhotographs, ASceneIsSeenThroughTheCameraOfItsFirstView) {
    file = sourceFolder() / "tests/fixtures/version-1-camera.lucida";
    EXPECT_EQ(cameraFor({})["iso"], 800);
    EXPECT_TRUE(cameraFor({}, {"--camera", "Wide"}).is_null());
    EXPECT_TRUE(cameraFor({"camera.model=plain"}).is_null());
}

} // namespace

} // namespace lucida::test
