// What must hold of every format. It goes through the real program, so that a library that aborts,
// hangs or prints is caught too.
#include "core/base/text.h"
#include "core/io/reader.h"
#include "core/scene/scene_file.h"
#include "core/transfer/preset_files.h"
#include "tests/core/io/phantom.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"
#include "tests/support/random.h"

#include <fmt/core.h>

#include <clocale>

namespace lucida::test {
namespace {

std::vector<phantom::Format> allFormats() {
    std::vector<phantom::Format> formats = phantom::handWrittenFormats();
    std::ranges::copy(phantom::libraryFormats(), std::back_inserter(formats));
    std::ranges::copy(phantom::dicomFormats(), std::back_inserter(formats));
    return formats;
}

class EveryFormat : public testing::TestWithParam<phantom::Format> {
protected:
    void expectPhantom(const std::string& path) const {
        const DatasetPtr data = readDataset({path});
        const Mat4& placement = GetParam().placement;
        const Box bounds = Box{Vec3(0), phantom::size - 1}.transformed(placement);
        EXPECT_TRUE(near(data->bounds().low, bounds.low, 1e-3));
        EXPECT_TRUE(near(data->bounds().high, bounds.high, 1e-3));
        Random random;
        for (int i = 0; i < 50; ++i) {
            const Vec3 index = random.vector(0.01, 0.99) * Vec3(phantom::size - 1);
            const auto value = data->probe(transformPoint(placement, index), 0, 0);
            ASSERT_NEAR(value.value().at(0), phantom::valueAt(index), 0.1);
        }
    }

    /// The last by name among the largest: one that holds voxels.
    Path voxelFile() const {
        std::pair<std::uintmax_t, Path> best;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder.path()))
            if (entry.is_regular_file() && !hasSuffix(entry, "hdr") && !hasSuffix(entry, "mhd"))
                best = std::max(best, {entry.file_size(), entry.path()});
        return best.second;
    }

    Outcome info() const {
        return runLucida({"info", location}, {.memoryCap = 4'000'000'000, .secondsCap = 20});
    }

    TempFolder folder;
    std::string location = GetParam().write(folder, "tête à tête");
};

INSTANTIATE_TEST_SUITE_P(In, EveryFormat, testing::ValuesIn(allFormats()),
                         [](const auto& test) { return test.param.name; });

TEST_P(EveryFormat, TheObjectIsInItsPlace) {
    expectPhantom(location);
    const Vec3 index(2.5, 1.25, 2.75);
    const Vec3 point = transformPoint(GetParam().placement, index);
    const Outcome outcome =
        runLucida({"probe", location, "--at", fmt::format("{},{},{}", point.x, point.y, point.z)});
    EXPECT_NEAR(parseNumber(outcome.out).value_or(infinity), phantom::valueAt(index), 0.1)
        << outcome.err;
    if (GetParam().selfContained)
        for (const char* name : {"no extension", "wrong.nii", "wrong.vtk"})
            expectPhantom(folder.write(name, readAll(location)));
}

TEST(DecimalComma, ChangesNothingThatIsReadOrWritten) {
    const TempFolder folder;
    ASSERT_EQ(
        Process({"localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE"}).wait().status,
        0);
    std::vector<std::pair<std::string, Box>> files;
    for (const phantom::Format& format : allFormats())
        files.emplace_back(format.write(folder, format.name),
                           Box{Vec3(0), phantom::size - 1}.transformed(format.placement));
    setenv("LOCPATH", folder.path().c_str(), 1);
    std::locale::global(std::locale("de_DE"));
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");

    for (const auto& [path, bounds] : files)
        EXPECT_TRUE(near(readDataset({path})->bounds().high, bounds.high, 1e-3)) << path;
    EXPECT_EQ(parsePresets("1\n1\n0.9\n0.1\n0.2\n10\n2 0.5 0.25\n0\n4 0 1 1 1")[0]
                  .function.opacity[0]
                  .opacity,
              0.25);
    saveWorkspace(folder / "a.lucida", {.views = {{.camera = {.eye = {1234.5, 0, 0}}}}});
    EXPECT_EQ(loadWorkspace(folder / "a.lucida", readDataset).views[0].camera.eye.x, 1234.5);
    std::locale::global(std::locale::classic());
}

TEST_P(EveryFormat, AnEmptyCutOffOrForeignFileIsRefusedByName) {
    const Path file = voxelFile();
    const std::string whole = readAll(file);
    for (const std::string& contents :
         {std::string(), std::string("a list of groceries\n"), whole.substr(0, whole.size() / 5),
          whole.substr(0, whole.size() * 3 / 4), whole.substr(0, whole.size() - 50)}) {
        folder.write(file, contents);
        const Outcome outcome = info();
        EXPECT_EQ(outcome.status, 1) << contents.size() << " of " << whole.size() << " bytes";
        EXPECT_THAT(outcome.err,
                    AllOf(testing::StartsWith("lucida: "), HasSubstr(file.filename().string())));
        EXPECT_EQ(outcome.out, "");
    }
}

TEST_P(EveryFormat, DamageNeverCrashesOrHangs) {
    Random random;
    const Path file = std::filesystem::is_regular_file(location) ? Path(location) : voxelFile();
    const std::string whole = readAll(file);
    const int rounds = std::getenv("LUCIDA_TEST_THOROUGH") ? 100 : 10;
    for (int i = 0; i < rounds; ++i) {
        folder.write(file, random.damaged(whole));
        const Outcome outcome = info();
        ASSERT_LE(outcome.status, 1) << "round " << i << ": " << outcome.err;
    }
}

} // namespace
} // namespace lucida::test
