#include "tests/support/files.h"

#include <zlib.h>

#include <cstdlib>
#include <fstream>

namespace lucida::test {

TempFolder::TempFolder() {
    std::string name = std::filesystem::temp_directory_path() / "lucida-test-XXXXXX";
    if (!mkdtemp(name.data()))
        throw std::runtime_error("no scratch folder can be made");
    path_ = std::filesystem::canonical(name);
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string TempFolder::write(const std::string& name, std::string_view contents) const {
    const Path file = path_ / name;
    create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << contents;
    return file;
}

std::string readAll(const Path& path) {
    return readFileStart(path, SIZE_MAX);
}

std::string gzipped(std::string_view bytes) {
    const TempFolder folder;
    gzFile file = gzopen((folder / "packed").c_str(), "wb");
    gzwrite(file, bytes.data(), unsigned(bytes.size()));
    gzclose(file);
    return readAll(folder / "packed");
}

Path buildFolder() {
    return LUCIDA_BUILD_DIR;
}

Path sourceFolder() {
    return LUCIDA_SOURCE_DIR;
}

std::string realData(const std::string& name) {
    const char* folder = std::getenv("LUCIDA_TEST_DATA");
    return (sourceFolder() / (folder ? folder : "../shared/data") / name).lexically_normal();
}

} // namespace lucida::test
