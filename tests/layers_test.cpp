// Keeps each layer to the includes that docs/architecture.md allows it.
#include "core/base/text.h"
#include "tests/support/files.h"
#include "tests/support/matchers.h"

#include <map>
#include <regex>
#include <sstream>

namespace lucida::test {
namespace {

struct Rule {
    const char* headers;
    const char* allowedIn;
};

const std::vector<Rule> rules{
    {"app/", "app/"},
    {"widgets/", "(app|widgets)/"},
    {"render/gl/", "render/"},
    {"render/", "(app|widgets|render)/"},
    {"samples/", "(app|samples)/"},
    {"core/io/", "(app|samples|core/io)/"},
    {"tests/|\\.\\./", "nowhere"},
    {"Q[A-Zt]", "(app|widgets)/"},
    {"QOpenGL|QtOpenGL", "nowhere"},
    {"(epoxy|GL|EGL)/", "render/.*\\.cpp"},
    {"vtk|gdcm|hdf5|H5|nifti|teem/|tiff|assimp/|stb|minizip/|.*\\.hxx", "core/io/"},
};

bool mayInclude(const std::string& file, const std::string& header) {
    static const auto compiled = [] {
        std::vector<std::pair<std::regex, std::regex>> all;
        for (const Rule& rule : rules)
            all.emplace_back(std::regex(rule.headers), std::regex(rule.allowedIn));
        return all;
    }();
    constexpr auto atStart = std::regex_constants::match_continuous;
    return std::ranges::none_of(compiled, [&](const auto& rule) {
        return std::regex_search(header, rule.first, atStart) &&
               !std::regex_search(file, rule.second, atStart);
    });
}

TEST(Layers, RulesRefuseWhatTheyShould) {
    EXPECT_FALSE(mayInclude("core/scene/node.h", "QString"));
    EXPECT_FALSE(mayInclude("core/volume/volume.cpp", "vtkImageData.h"));
    EXPECT_FALSE(mayInclude("core/volume/volume.cpp", "render/frame/gpu.h"));
    EXPECT_FALSE(mayInclude("render/frame/frame.cpp", "QImage"));
    EXPECT_FALSE(mayInclude("widgets/views/view.cpp", "epoxy/gl.h"));
    EXPECT_FALSE(mayInclude("widgets/views/view.cpp", "app/window/menus.h"));
    EXPECT_TRUE(mayInclude("core/io/reader.cpp", "vtkImageData.h"));
}

TEST(Layers, EveryIncludeIsAllowed) {
    int includes = 0;
    for (const char* layer : {"app", "core", "render", "samples", "widgets"})
        for (const auto& entry :
             std::filesystem::recursive_directory_iterator(sourceFolder() / layer)) {
            const std::string file = entry.path().lexically_relative(sourceFolder());
            const std::string text = entry.is_regular_file() ? readAll(entry) : "";
            for (const std::string_view line : split(text, "\n"))
                if (line.starts_with("#include")) {
                    ++includes;
                    EXPECT_TRUE(mayInclude(file, std::string(split(line, "\"<>").at(1))))
                        << file << ": " << line;
                }
        }
    EXPECT_GT(includes, 500);
}

// Neither the compiler nor the linker reports it, and one type then gets the other's constructors.
TEST(Layers, NoTwoHeadersDefineATypeOfOneName) {
    const std::regex definition(
        R"(^(?:struct|class|enum class|enum) (\w+)(?: final)?(?: : .*)? \{)");
    std::map<std::string, Path> seen;
    for (const char* layer : {"app", "core", "render", "samples", "widgets"})
        for (const auto& entry :
             std::filesystem::recursive_directory_iterator(sourceFolder() / layer)) {
            std::istringstream lines(entry.path().extension() == ".h" ? readAll(entry) : "");
            std::string space;
            std::smatch found;
            for (std::string line; std::getline(lines, line);)
                if (line.starts_with("namespace lucida")) {
                    space = line;
                } else if (!line.starts_with(' ') && std::regex_search(line, found, definition)) {
                    const auto [first, isNew] = seen.emplace(space + found.str(1), entry.path());
                    EXPECT_TRUE(isNew)
                        << line << " is in " << first->second << " and " << entry.path();
                }
        }
    EXPECT_GT(seen.size(), 300U);
}

} // namespace
} // namespace lucida::test
