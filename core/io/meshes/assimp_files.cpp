#include "core/io/meshes/assimp_files.h"

#include "core/base/text.h"
#include "core/io/meshes/texture_files.h"

#include <assimp/MemoryIOWrapper.h>
#include <fmt/format.h>

#include <cstring>

namespace lucida {
namespace {

/// Text, unless it is of the size that a binary STL with its count of triangles has.
std::string checkedStl(std::string bytes) {
    constexpr std::size_t header = 84;
    constexpr std::size_t record = 50;
    std::uint32_t count = 0;
    if (bytes.size() >= header)
        std::memcpy(&count, &bytes[header - sizeof count], sizeof count);
    const std::size_t expected = header + record * count;
    const std::string start = lowerCase(decodeText(bytes.substr(0, 1024)));
    if (bytes.size() != expected && trimmed(start).starts_with("solid") &&
        start.find('\0') == std::string::npos) {
        std::string text = asPlainText(std::move(bytes));
        if (text.find("facet") == std::string::npos) // Some programs write in capitals.
            text = lowerCase(text);
        if (text.find("endsolid", text.rfind("endfacet") + 1) == std::string::npos)
            throw Error("it is cut off before its \"endsolid\"");
        return std::string(trimmed(text)) + "\n";
    }
    if (bytes.size() < expected)
        throw Error(fmt::format("it is cut off: its {} triangles take {} bytes, and it has {}",
                                count, expected, bytes.size()));
    bytes.resize(expected);
    return bytes;
}

/// Assimp takes whatever is missing as nothing, and allocates for whatever is claimed.
void checkOff(std::string_view text) {
    std::vector<std::string_view> lines = split(text, "\n");
    std::erase_if(lines, [](std::string_view line) { return line.starts_with('#'); });
    const auto numbersOn = [&](std::size_t line) {
        const std::string_view numbers = lines[line].substr(0, lines[line].find('#'));
        const std::size_t keyword = numbers.find("OFF");
        return parseNumbers(keyword == std::string::npos ? numbers : numbers.substr(keyword + 3))
            .value_or(std::vector<double>());
    };
    std::size_t header = 0;
    while (header < lines.size() && numbersOn(header).size() < 2)
        ++header;
    if (header == lines.size())
        throw Error("it does not give its counts of vertices and faces");
    const std::vector<double> counts = numbersOn(header);
    checkElementCount(counts[0], "vertices");
    checkElementCount(counts[1], "faces");
    const std::size_t last = header + std::size_t(counts[0]) + std::size_t(counts[1]);
    if (last >= lines.size() || (counts[1] > 0 && !numbersOn(last).empty() &&
                                 double(numbersOn(last).size()) <= numbersOn(last)[0]))
        throw Error(fmt::format("it is cut off before the last of its {} vertices and {} faces",
                                counts[0], counts[1]));
}

/// Assimp cannot read a number that is indented within its element.
std::string withoutLeadingBlanks(std::string xml) {
    char last = 0;
    std::erase_if(xml, [&](char c) {
        const bool drops = last == '>' && (c == ' ' || c == '\t' || c == '\r' || c == '\n');
        last = drops ? last : c;
        return drops;
    });
    return xml;
}

/// Surveyed models lie far from the origin. Moves such a one to it, and returns by how much.
Vec3 recentreObj(std::string& text) {
    const auto isVertex = [](std::string_view line) {
        return line.starts_with("v ") || line.starts_with("v\t");
    };
    std::optional<Vec3> origin;
    std::string moved;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        const std::string_view line = trimmed(std::string_view(text).substr(start, end - start));
        start = end + 1;
        auto numbers =
            isVertex(line) ? parseNumbers(line.substr(2, line.find('#') - 2)) : std::nullopt;
        if (!numbers || numbers->size() < 3) {
            moved.append(line).push_back('\n');
            continue;
        }
        const Vec3 point((*numbers)[0], (*numbers)[1], (*numbers)[2]);
        if (!origin && (glm::length(point) < 1000 || numbers->size() == 4))
            return Vec3(0);
        origin = origin.value_or(glm::round(point));
        for (int axis = 0; axis < 3; ++axis)
            (*numbers)[axis] -= (*origin)[axis];
        moved += fmt::format("v {:.9g}\n", fmt::join(*numbers, " "));
    }
    text = std::move(moved);
    return origin.value_or(Vec3(0));
}

} // namespace

AssimpFiles::AssimpFiles(const Path& path, const std::string& extension)
    : folder_(absolute(path).parent_path()), mainName_(path.stem().string() + extension) {
    std::string& bytes = contents_[mainName_] = readModelFile(path);
    if (extension == ".stl")
        bytes = checkedStl(std::move(bytes));
    else if (extension == ".obj" || extension == ".off" || extension == ".gltf")
        bytes = asPlainText(std::move(bytes)) + "\n";
    else if (extension == ".dae")
        bytes = withoutLeadingBlanks(asPlainText(std::move(bytes)));
    // A skin need not have inverse bind matrices, but Assimp crashes on one without.
    if (extension.starts_with(".gl") && bytes.find("\"skins\"") != std::string::npos &&
        bytes.find("\"inverseBindMatrices\"") == std::string::npos) {
        unedited_ = bytes;
        for (std::size_t at = 0; (at = bytes.find("\"skin\"", at)) != std::string::npos;)
            bytes[at + 1] = '_';
    }
    if (extension == ".off")
        checkOff(bytes);
    if (extension == ".obj")
        origin_ = recentreObj(bytes);
}

bool AssimpFiles::Exists(const char* name) const {
    return contents_.contains(name) || findReferredFile(folder_, name);
}

Assimp::IOStream* AssimpFiles::Open(const char* name, const char* /*mode*/) {
    if (!contents_.contains(name)) {
        const std::optional<Path> path = findReferredFile(folder_, name);
        if (!path && missing_.empty())
            missing_ = decodeText(name);
        if (!path)
            return nullptr;
        contents_[name] = hasSuffix(*path, ".mtl") ? asPlainText(readModelFile(*path)) + "\n"
                                                   : readModelFile(*path);
    }
    const std::string& bytes = contents_[name];
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()),
                                      bytes.size());
}

void AssimpFiles::Close(Assimp::IOStream* stream) {
    delete stream;
}

} // namespace lucida
