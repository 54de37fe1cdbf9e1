// Files for tests: scratch folders, the project's own tree, and the optional set of real data.
#pragma once

#include "core/base/files.h"

#include <vector>

namespace lucida::test {

/// A new folder that is removed with all that it holds.
class TempFolder {
public:
    TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    const Path& path() const { return path_; }
    std::string operator/(const std::string& name) const { return path_ / name; }
    /// Makes any folders in the name too, and returns the path.
    std::string write(const std::string& name, std::string_view contents) const;

private:
    Path path_;
};

std::string readAll(const Path& path);
std::string gzipped(std::string_view bytes);

template <class T>
std::string bytesOf(const std::vector<T>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

Path sourceFolder();
Path buildFolder();
/// Below LUCIDA_TEST_DATA, which is ../shared/data unless it is set.
std::string realData(const std::string& name);
/// One of the files of Debian's assimp-testmodels.
inline std::string assimpModel(const std::string& name) {
    return "/usr/share/assimp/models/" + name;
}

} // namespace lucida::test

#define SKIP_WITHOUT_REAL_DATA()                                                                   \
    if (!std::filesystem::exists(lucida::test::realData("volumes")))                               \
    GTEST_SKIP() << "LUCIDA_TEST_DATA does not name a folder of real data"
