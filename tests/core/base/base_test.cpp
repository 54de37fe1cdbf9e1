#include "core/base/color.h"
#include "core/base/json.h"
#include "core/base/text.h"
#include "core/base/ticks.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/random.h"

#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include <csignal>

namespace lucida::test {
namespace {

using namespace std::string_literals;

TEST(Text, NumbersSurviveFormatting) {
    Random random;
    for (int i = 0; i < 2000; ++i) {
        const double value = random.number(-1, 1) * std::pow(10, random.number(-40, 40));
        EXPECT_EQ(parseNumber(formatNumber(value, 17)), value);
    }
}

TEST(Text, OnlyWholeFiniteNumbersParse) {
    EXPECT_EQ(parseNumber(" +1.5e3 "), 1500);
    EXPECT_EQ(parseNumber("1/60"), 1.0 / 60);
    for (const char* text : {"", "1x", "nan", "inf", "1/0", "1e999", "--1", "1 2"})
        EXPECT_FALSE(parseNumber(text)) << text;
}

TEST(Text, EveryEncodingBecomesUtf8) {
    for (const std::string& bytes : {"caf\xC3\xA9"s,
                                     "\xEF\xBB\xBF"
                                     "caf\xC3\xA9"s,
                                     "caf\xE9"s,
                                     "\xFF\xFE"
                                     "c\0a\0f\0\xE9\0"s,
                                     "\xFE\xFF\0c\0a\0f\0\xE9"s})
        EXPECT_EQ(decodeText(bytes), "café");
}

TEST(Json, AllowsCommentsAndTrailingCommasOutsideStrings) {
    EXPECT_EQ(parseJson("{\"a\": [1, 2,], // note\n \"b\": \",] //\",}"),
              Json({{"a", {1, 2}}, {"b", ",] //"}}));
}

TEST(Json, SaysWhatIsWrong) {
    EXPECT_THAT(errorOf([] { parseJson("{\n\"a\": 1\n\"b\": 2}"); }), HasSubstr("line 3"));
    EXPECT_THAT(errorOf([] { parseJson("[1, 2"); }), HasSubstr("cut off"));
    EXPECT_THAT(errorOf([] { parseJson(std::string(100'000, '[')); }), HasSubstr("nested"));
}

TEST(Color, MatchesPublishedValues) {
    EXPECT_TRUE(near(srgbToLinear(Vec3(0.5)), Vec3(0.214041), 1e-5));
    EXPECT_TRUE(near(srgbToLab({1, 0, 0}), {53.24, 80.09, 67.20}, 0.05));
    EXPECT_TRUE(near(srgbToHsv({0, 0.5, 0.5}), {0.5, 1, 0.5}));
}

TEST(Color, ConversionsInvert) {
    Random random;
    for (int i = 0; i < 500; ++i) {
        const Vec3 color = random.vector(0, 1);
        EXPECT_TRUE(near(linearToSrgb(srgbToLinear(color)), color, 1e-6));
        EXPECT_TRUE(near(labToSrgb(srgbToLab(color)), color, 1e-4));
        EXPECT_TRUE(near(hsvToSrgb(srgbToHsv(color)), color, 1e-6));
    }
}

TEST(Ticks, LieInRangeAndReadAsTheirValues) {
    Random random;
    for (int i = 0; i < 500; ++i) {
        const double width = std::pow(10, random.number(-8, 8));
        const double low = width * random.number(-1000, 1000);
        const std::vector<Tick> ticks = roundTicks({low, low + width}, 6);
        EXPECT_GE(ticks.size(), 2U);
        for (const Tick& tick : ticks) {
            EXPECT_NEAR(tick.value, low + width / 2, width * 0.5001);
            EXPECT_NEAR(parseNumber(tick.label).value(), tick.value, width / 1000);
        }
    }
}

TEST(Files, NumberedNamesAreNotPrintf) {
    EXPECT_EQ(numberedName("a%04d.png", 7), "a0007.png");
    EXPECT_EQ(numberedName("100%s%n_%d", 12), "100%s%n_12");
    EXPECT_FALSE(numberedName("plain.png", 1));
}

TEST(Files, AFullDiskLeavesTheOldFileAndNothingElse) {
    const TempFolder folder;
    const std::string path = folder.write("scene.lucida", "old");
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit full{100, before.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &full);
    const std::string error = errorOf([&] { writeFileAtomically(path, std::string(5000, 'x')); });
    setrlimit(RLIMIT_FSIZE, &before);

    EXPECT_THAT(error, AllOf(HasSubstr(path), HasSubstr("cannot be written")));
    EXPECT_EQ(readAll(path), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, SavingThroughALinkKeepsTheLinkAndThePermissions) {
    const TempFolder folder;
    const std::string real = folder.write("real", "old");
    const auto mode = std::filesystem::perms(0640);
    std::filesystem::permissions(real, mode);
    std::filesystem::create_symlink(real, folder / "link");
    writeFileAtomically(folder / "link", "new");
    EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
    EXPECT_EQ(readAll(real), "new");
    EXPECT_EQ(std::filesystem::status(real).permissions(), mode);
}

} // namespace
} // namespace lucida::test
