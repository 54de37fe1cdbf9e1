// What is installed, used as others would use it.
#include "core/base/sanitizer.h"
#include "core/base/text.h"
#include "tests/support/matchers.h"
#include "tests/support/process.h"

#include <QImage>

#include <algorithm>

namespace lucida::test {
namespace {

std::string outputOf(const std::vector<std::string>& command) {
    const Outcome outcome = Process(command).wait();
    EXPECT_EQ(outcome.status, 0) << command[0] << "\n" << outcome.out << outcome.err;
    return outcome.out;
}

TEST(Package, HoldsAWorkingProgramAndALibraryThatTheExampleBuildsWith) {
    if (sanitized)
        GTEST_SKIP() << "a sanitized library cannot be linked into a plain program";
    const TempFolder folder;
    outputOf({"cpack", "--config", buildFolder() / "CPackConfig.cmake", "-B", folder / "debs", "-D",
              "CPACK_DEBIAN_COMPRESSION_TYPE=zstd"});
    std::string depends;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "debs"))
        if (entry.path().extension() == ".deb") {
            outputOf({"dpkg-deb", "-x", entry.path(), folder.path()});
            if (entry.path().filename().string().starts_with("lucida_"))
                depends = outputOf({"dpkg-deb", "-f", entry.path(), "Depends"});
        }
    for (const char* needed : {"libqt6widgets6", "libocct-data-exchange", "libvtk9", "libopenmpi3",
                               "libegl1", "qt6-qpa-plugins"})
        EXPECT_THAT(depends, HasSubstr(needed));
    EXPECT_THAT(depends, Not(HasSubstr("-dev")));

    const Path usr = folder.path() / "usr";
    outputOf(
        {usr / "bin/lucida", "render", "sample:gyroid", "--size", "64x48", "-o", folder / "a.png"});
    EXPECT_FALSE(QImage((folder / "a.png").c_str()).allGray());
    EXPECT_THAT(readAll(usr / "bin/lucida").find(sourceFolder().string() + "/"), std::string::npos)
        << "it names the checkout";
    EXPECT_EQ(outputOf({"desktop-file-validate", usr / "share/applications/lucida.desktop"}), "");
    EXPECT_THAT(outputOf({"zcat", usr / "share/man/man1/lucida.1.gz"}),
                AllOf(HasSubstr("lucida render"), HasSubstr("\\-\\-resume")));
    for (const char* file :
         {"lib/lucida/liblucida_mpi.so", "lib/lucida/liblucida_solvers.so",
          "share/mime/packages/lucida.xml", "share/icons/hicolor/scalable/apps/lucida.svg",
          "share/bash-completion/completions/lucida"})
        EXPECT_TRUE(exists(usr / file)) << file;

    const Path example = usr / "share/doc/liblucida-dev/examples/render_file";
    EXPECT_LE(std::ranges::count(readAll(example / "render_file.cpp"), '\n'), 30);
    outputOf({"cmake", "-G", "Ninja", "-S", example, "-B", folder / "example",
              "-DCMAKE_PREFIX_PATH=" + usr.string()});
    outputOf({"cmake", "--build", folder / "example"});
    outputOf(
        {folder / "example/render_file", assimpModel("STL/Spider_binary.stl"), folder / "b.ppm"});
    const QImage image((folder / "b.ppm").c_str());
    ASSERT_EQ(image.size(), QSize(640, 480));
    EXPECT_NE(image.pixel(320, 240), image.pixel(0, 0));
}

TEST(Completion, OffersCommandsFlagsKeysAndSamples) {
    const TempFolder folder;
    const std::string script = folder.write("lucida.bash", runLucida({"completion"}).out);
    const auto offered = [&](const std::string& line) {
        return outputOf({"bash", "-c", R"sh(cd "${0%/*}"; . "$0"
            COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _lucida; echo -n "${COMPREPLY[@]}")sh",
                         script, line});
    };
    EXPECT_EQ(offered("lucida ren"), "render");
    EXPECT_EQ(offered("lucida render --res"), "--resume");
    EXPECT_EQ(offered("lucida info --res"), "");
    EXPECT_EQ(offered("lucida info luc"), "lucida.bash");
    EXPECT_EQ(offered("lucida lesson:expo"), "exposure");
    EXPECT_EQ(offered("lucida render --set stereo.mo"), "stereo.mode=");
    EXPECT_EQ(offered("lucida render --set stereo.mode=an"), "anaglyph");
}

} // namespace
} // namespace lucida::test
