#include "core/crowd/hierarchy/disk_cache.h"

#include "core/base/error.h"
#include <algorithm>
#include <cstring>
#include <fmt/core.h>

namespace lucida {
namespace {

namespace fs = std::filesystem;

/// Raise it with any change to the layout of a hierarchy, or to how one is built.
constexpr int cacheVersion = 1;
constexpr const char* extension = ".clusters";

std::uint64_t hashOf(std::string_view bytes) {
    return std::hash<std::string_view>()(bytes);
}

template <class T>
void append(std::string& bytes, const std::vector<T>& list) {
    const std::uint64_t count = list.size();
    bytes.append(reinterpret_cast<const char*>(&count), sizeof count);
    bytes.append(reinterpret_cast<const char*>(list.data()), count * sizeof(T));
}

template <class T>
void take(std::string_view& bytes, std::vector<T>& list) {
    std::uint64_t count = UINT64_MAX;
    if (bytes.size() >= sizeof count)
        std::memcpy(&count, bytes.data(), sizeof count);
    if (bytes.size() < sizeof count || count == 0 ||
        count > (bytes.size() - sizeof count) / sizeof(T))
        throw Error("it is cut off");
    list.resize(count);
    std::memcpy(static_cast<void*>(list.data()), bytes.data() + sizeof count, count * sizeof(T));
    bytes.remove_prefix(sizeof count + count * sizeof(T));
}

ClusterHierarchy read(const Path& path) {
    const std::string file = readFileStart(path, file_size(path));
    std::string_view bytes = file;
    std::vector<std::uint64_t> sum;
    take(bytes, sum);
    if (sum[0] != hashOf(bytes))
        throw Error("it is damaged");
    ClusterHierarchy hierarchy;
    take(bytes, hierarchy.vertices);
    take(bytes, hierarchy.triangles);
    take(bytes, hierarchy.clusters);
    take(bytes, hierarchy.errors);
    std::error_code readOnly;
    last_write_time(path, fs::file_time_type::clock::now(), readOnly);
    return hierarchy;
}

void write(const Path& path, const ClusterHierarchy& hierarchy) {
    std::string bytes;
    append(bytes, hierarchy.vertices);
    append(bytes, hierarchy.triangles);
    append(bytes, hierarchy.clusters);
    append(bytes, hierarchy.errors);
    std::string sum;
    append(sum, std::vector{hashOf(bytes)});
    create_directories(path.parent_path());
    writeFileAtomically(path, sum + bytes);
}

void prune(const Path& folder) {
    std::vector<std::pair<fs::file_time_type, Path>> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder))
        if (entry.path().extension() == extension)
            files.emplace_back(entry.last_write_time(), entry.path());
    std::ranges::sort(files, std::greater());
    std::uintmax_t bytes = 0;
    for (const auto& [time, path] : files)
        if ((bytes += file_size(path)) > hierarchyCacheBytes)
            fs::remove(path);
}

} // namespace

Path hierarchyCacheFolder() {
    return userFolder("XDG_CACHE_HOME", ".cache") / "hierarchies";
}

ClusterHierarchy cachedHierarchy(const SkinnedMesh& mesh, const std::vector<Pose>& poses,
                                 const Progress& progress, const Path& folder) {
    std::string content;
    append(content, mesh.vertices);
    append(content, mesh.triangles);
    append(content, mesh.materials);
    for (const Pose& pose : poses)
        append(content, pose);
    const Path path = folder / fmt::format("{}-{}-{:016x}{}", cacheVersion, mesh.triangles.size(),
                                           hashOf(content), extension);
    try {
        return read(path);
    } catch (const std::runtime_error&) { // It is not there, or is of no use.
    }
    ClusterHierarchy hierarchy = ClusterHierarchy::of(mesh, poses, progress);
    try {
        write(path, hierarchy);
        prune(folder);
    } catch (const std::runtime_error&) {
    }
    return hierarchy;
}

} // namespace lucida
