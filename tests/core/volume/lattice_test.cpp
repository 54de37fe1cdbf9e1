// Filters, the body-centred cubic lattice, and scattered samples.

#include "core/io/nrrd_writer.h"
#include "core/io/reader.h"
#include "core/volume/bcc_spline.h"
#include "core/volume/bcc_volume.h"
#include "core/volume/empty_space.h"
#include "core/volume/shepard.h"
#include "samples/marschner_lobb.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/random.h"
#include "tests/support/scenes.h"

#include <fmt/core.h>

namespace lucida::test {
namespace {

const Voxels& voxelsOf(const Dataset& data) {
    return *static_cast<const Volume&>(data).step(0, 0).scalar;
}

TEST(BccSplines, SumToOneOverEightOrSixtyFourSamples) {
    Random random;
    for (const int order : {1, 3})
        for (int trial = 0; trial < 20; ++trial) {
            const Vec3 point = random.vector(0, 1);
            double sum = 0;
            int within = 0;
            for (int i = 0; i < 2 * 7 * 7 * 7; ++i) {
                const Vec3 sample = Vec3(Int3(i / 2 % 7, i / 14 % 7, i / 98) - 3) + 0.5 * (i % 2);
                sum += BccSpline::of(order).at(point - sample);
                within += BccSpline::isInCell(point - sample, order + 1) ? 1 : 0;
            }
            EXPECT_NEAR(sum, 1, 0.004);
            EXPECT_EQ(within, order == 1 ? 8 : 64);
        }
}

TEST(BccSplines, TheFirstOrderPassesThroughTheSamplesAndBothKeepARamp) {
    Random random;
    const auto noise = makeBccVolume(
        Int3(6), Mat4(1), "f", [](const Int3& at) { return std::sin(at.x * 7 + at.y * at.z); });
    const auto ramp = makeBccVolume(Int3(8), Mat4(1), "f",
                                    [](const Int3& at) { return at.x - 2 * at.y + 3 * at.z; });
    for (int i = 0; i < 40; ++i) {
        const Int3 at = 2 * Int3(random.vector(0, 6)) + i % 2;
        EXPECT_NEAR(noise->probe(at, 0, 0, false).value()[0], std::sin(at.x * 7 + at.y * at.z),
                    1e-6);
        const Vec3 point = random.vector(4, 11);
        for (const Filter filter : {Filter::Linear, Filter::Cubic})
            EXPECT_NEAR((Reconstruction{filter, true}).at(voxelsOf(*ramp), point),
                        glm::dot(point, {1, -2, 3}), 0.02);
    }
}

TEST(BccSplines, TheErrorOnMarschnerLobbFallsWithMoreSamples) {
    for (const Filter filter : {Filter::Linear, Filter::Cubic}) {
        ReconstructionError last{infinity, infinity};
        for (const int cubes : {32, 64, 96}) {
            const ReconstructionError error =
                errorOnMarschnerLobb(*marschnerLobbOnBcc(cubes), filter);
            EXPECT_LT(error.degrees, last.degrees);
            EXPECT_LT(error.value, last.value);
            last = error;
        }
    }
}

TEST(BccVolumes, ConversionKeepsWhatTheLatticeHoldsAndRemovesTheRest) {
    const auto slow = [](const Vec3& p) {
        return std::sin(0.7 * p.x) * std::cos(0.5 * p.y + 0.3 * p.z);
    };
    // At the samples that are kept, this would pass for a slow wave.
    const auto fast = [](const Vec3& p) { return std::cos(2.8 * (p.x + p.y)); };
    const DatasetPtr source = volumeOf({48, 48, 33}, {Vec3(0), {47, 47, 32}}, SampleType::Float32,
                                       [&](const Vec3& p) { return slow(p) + fast(p); });
    const auto converted = toBcc(*source);
    EXPECT_EQ(converted->size() / 2, Int3(24, 24, 17));
    Random random;
    for (int i = 0; i < 50; ++i) {
        const Int3 at = 2 * Int3(random.vector(5, 12)) + i % 2;
        EXPECT_NEAR(converted->probe(at, 0, 0, false).value()[0], slow(at), 0.1);
    }
    EXPECT_THAT(errorOf([&] { toBcc(*converted); }), HasSubstr("Cartesian"));
}

TEST(BccVolumes, AreSavedAndOpenedAgain) {
    const TempFolder folder;
    saveNrrd(folder / "blobs.nrrd", static_cast<const Volume&>(*blobs()));
    const Outcome outcome = runLucida(
        {"convert", folder / "blobs.nrrd", "--lattice", "bcc", "-o", folder / "bcc.nrrd"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const DatasetPtr opened = readDataset({folder / "bcc.nrrd"});
    const auto expected = toBcc(*blobs());
    EXPECT_TRUE(static_cast<const Volume&>(*opened).bodyCentred);
    Random random;
    for (int i = 0; i < 30; ++i) {
        const Vec3 point = random.vector() * 0.9;
        EXPECT_NEAR(opened->probe(point, 0, 0).value()[0],
                    expected->probe(point, 0, 0, false).value()[0], 1e-3);
    }
    EXPECT_THAT(runLucida({"info", folder / "bcc.nrrd"}).out, HasSubstr("20 × 17 × 19 × 2"));
}

TEST(Filters, TheCubicAddsAThirdToASquareAndStaysWithinItsBlocksRange) {
    const DatasetPtr square = volumeOf(Int3(9), {Vec3(0), Vec3(8)}, SampleType::Float32,
                                       [](const Vec3& p) { return p.x * p.x + p.y * p.z; });
    const auto noise = makeBccVolume(Int3(7), Mat4(1), "f", [](const Int3& at) {
        return std::pow(std::sin(at.x * 7 + at.y * at.z), 31);
    });
    Random random;
    for (int i = 0; i < 300; ++i) {
        const Vec3 p = random.vector(1, 7);
        EXPECT_NEAR(Reconstruction{Filter::Cubic}.at(voxelsOf(*square), p),
                    p.x * p.x + 1.0 / 3 + p.y * p.z, 1e-9);
        const Reconstruction filter{Filter(i % 3), i % 2 == 0};
        const BlockRanges blocks(voxelsOf(*noise), filter.overreach());
        const Vec2 range = blocks.ranges[voxelIndex(blocks.size, Int3(p) / blocks.side)];
        EXPECT_TRUE(
            (Range{range.x - 1e-6, range.y + 1e-6}).contains(filter.at(voxelsOf(*noise), p)))
            << i;
    }
}

std::vector<ScatteredSample> scattered(int count, const Formula& formula) {
    Random random;
    std::vector<ScatteredSample> samples;
    for (int i = 0; i < count; ++i) {
        const Vec3 point = glm::round(random.vector() * 1000.0) / 1000.0;
        samples.push_back({point, formula(point)});
    }
    return samples;
}

TEST(ShepardInterpolation, BendsAQuadraticAsPublished) {
    for (const auto& [change, expected] :
         {std::pair{-2.0, 0.0}, {-0.75, 0.0625}, {0, 0.5}, {0.75, 0.9375}, {2, 1}})
        EXPECT_NEAR(Shepard::bounded(0.5, change, {0, 1}), expected, 1e-12);
}

TEST(ShepardInterpolation, PassesThroughTheSamplesWithTheirSlopeAndWithinTheBounds) {
    const auto quadratic = [](const Vec3& p) {
        return 0.3 + 0.1 * p.x * p.y + 0.2 * p.z * p.z - 0.1 * p.x;
    };
    const std::vector<ScatteredSample> samples = scattered(200, quadratic);
    const Shepard free(samples, {-1e6, 1e6});
    const Shepard held(samples, {0, 1});
    const Shepard step(scattered(200, [](const Vec3& p) { return p.x > 0 ? 1 : 0; }), {0, 1});
    Random random;
    for (const auto& [point, value] : samples) {
        EXPECT_NEAR(held.at(point), value, 1e-9);
        const Vec3 aside(1e-5, 0, 0);
        EXPECT_NEAR((held.at(point + aside) - held.at(point - aside)) / 2e-5, 0.1 * point.y - 0.1,
                    1e-4);
        const Vec3 other = random.vector() * 0.95;
        EXPECT_NEAR(free.at(other), quadratic(other), 1e-5);
        EXPECT_TRUE((Range{0, 1 + 1e-12}).contains(step.at(other)));
    }
    const auto volume = held.toVolume(12, "f");
    for (int i = 0; i < 30; ++i) {
        const Int3 voxel = random.vector(0, 1) * Vec3(volume->size());
        EXPECT_NEAR(voxelsOf(*volume).at(voxel),
                    held.at(transformPoint(volume->indexToWorld(), voxel)), 1e-6);
    }
}

TEST(ShepardInterpolation, TheOxygenInFlueGasStaysAboveZero) {
    std::vector<ScatteredSample> oxygen;
    for (const auto& [time, share] :
         {std::pair{0, 20.8}, {20, 8.8}, {40, 4.2}, {100, 0.5}, {280, 3.9}, {300, 6.2}, {320, 9.6}})
        oxygen.push_back({{time, 0, 0}, share});
    const Range values =
        Shepard(oxygen, {0, 100}).toVolume(641, "oxygen")->fields[0].statistics.range;
    EXPECT_GE(values.low, 0);
    EXPECT_NEAR(values.high, 20.8, 1e-5);
    EXPECT_LT(Shepard(oxygen, {-1e6, 1e6}).toVolume(641, "oxygen")->fields[0].statistics.range.low,
              0);
    EXPECT_THAT(errorOf([&] { Shepard(oxygen, {1, 100}); }), HasSubstr("0.5"));
}

std::string tableOf(const char* rowFormat) {
    std::string text;
    for (const auto& [p, value] :
         scattered(60, [](const Vec3& at) { return std::round(100 * at.x + 30 * at.y) / 8; }))
        text += fmt::format(fmt::runtime(rowFormat), p.x, p.y, p.z, value);
    return text;
}

TEST(ScatteredFiles, GiveOneVolumeHoweverTheyAreSaved) {
    const TempFolder folder;
    const std::string clean = "x,y,z,value\n" + tableOf("{},{},{},{}\n");
    std::string german = "Messreihe 3;;;\r\nX;Y;Z;Wert\r\n" + tableOf("{};{};{};{}\r\n");
    std::ranges::replace(german, '.', ',');
    std::string quoted = tableOf("\"{}\",\"{}\",\"{}\",\"{}\"\n");
    std::ranges::replace(quoted, '.', ',');
    std::string wide = "\xFF\xFE";
    for (const char letter : german)
        wide += {letter, 0};
    const DatasetPtr expected = readDataset({folder.write("clean.csv", clean)});
    for (const std::string& text :
         {german, wide, quoted, "x,y,z,t\nm,m,m,K\n" + tableOf("{},{},{},{}\n"),
          "Survey of the site\n\n" + clean, tableOf("{} {}  {} {}\n"),
          "well\tz\tx\ty\tt\n" + tableOf("7\t{2}\t{0}\t{1}\t{3}\n"), clean + "0.1,0.1,0.1,\n"}) {
        const DatasetPtr data = readDataset({folder.write("OTHER.CSV", text)});
        ASSERT_EQ(data->kind().name, "volume") << text.substr(0, 40);
        ASSERT_EQ(voxelsOf(*data).size, voxelsOf(*expected).size);
        EXPECT_EQ(std::memcmp(voxelsOf(*data).data(), voxelsOf(*expected).data(),
                              4 * voxelsOf(*data).count()),
                  0)
            << text.substr(0, 40);
    }
}

TEST(ScatteredFiles, TakeTheColumnsThatAreAskedForAndSayWhatIsWrong) {
    const TempFolder folder;
    const std::string text = "x (mm),y (mm),z (mm),heat,Wet\n" + tableOf("{0},{1},{2},{3},{2}\n");
    const std::string path = folder.write("a.csv", text);
    EXPECT_THAT(survey({path}).columns.chosen, ElementsAre(0, 1, 2, 3));
    EXPECT_EQ(readDataset({path})->unit, "mm");
    const Outcome probed = runLucida({"probe", path, "--columns", "1,2,3,wet", "--bounds", "-99,99",
                                      "--grid", "20", "--at", "0.1,0.2,0.3"});
    EXPECT_NEAR(std::stod(probed.out), 0.3, 0.002) << probed.err;
    EXPECT_THAT(runLucida({"info", path, "--columns", "1,2,3,dry"}).err,
                AllOf(HasSubstr("a.csv"), HasSubstr("dry"), HasSubstr("Wet")));
    EXPECT_THAT(errorOf([&] { readDataset({folder.write("b.csv", text + "1,2,3,oops,5\n")}); }),
                AllOf(HasSubstr("line 62"), HasSubstr("oops")));
    const DatasetPtr flawed =
        readDataset({folder.write("d.csv", "x,y,z,heat\n1,,1,1\n" + tableOf("{},{},{},{}\n")),
                     "",
                     {{"grid", "8"}}});
    EXPECT_EQ(flawed->fields[0].name, "heat");
    EXPECT_THAT(flawed->warnings, ElementsAre(HasSubstr("1 of its rows")));
    Random random;
    for (int i = 0; i < 60; ++i)
        if (const std::string error = errorOf([&] {
                readDataset(
                    {folder.write("c.csv", random.damaged(text, 150)), "", {{"grid", "8"}}});
            });
            !error.empty()) {
            EXPECT_THAT(error, HasSubstr("c.csv"));
        }
}

} // namespace

} // namespace lucida::test
