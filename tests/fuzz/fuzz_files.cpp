// libFuzzer's way in to every parser. Each input becomes the file that LUCIDA_FUZZ_FILE names, and
// is opened as a user's would be. It may be refused with an Error, and nothing else may happen.
#include "app/cluster/wall_file.h"
#include "core/io/reader.h"
#include "core/scene/scene_file.h"
#include "core/story/playback.h"
#include "core/transfer/preset_files.h"
#include "samples/sampled_field.h"

#include <fstream>

namespace lucida::test {
namespace {

DatasetPtr smallVolume(const Source& /*source*/, const Progress& /*progress*/) {
    static const DatasetPtr data =
        sampleFormula({.name = "x", .size = Int3(4), .box = {Vec3(0), Vec3(1)}},
                      [](const Vec3& point, int) { return point.x; }, {});
    return data;
}

void open(const Path& path) {
    if (hasSuffix(path, ".lucida")) {
        const Scene scene = loadWorkspace(path, smallVolume).scene;
        if (const std::vector<StoryStep>& steps = storyOf(scene).steps; !steps.empty())
            momentAt(scene, steps, 0.6 * durationOf(steps));
    } else if (path.filename().string().starts_with("wall")) {
        loadWall(path);
    } else if (path.filename().string().starts_with("preset")) {
        loadPresets(path);
    } else {
        Scene scene;
        scene.addData({path}, readDataset({path}));
        scene.bounds();
    }
}

} // namespace
} // namespace lucida::test

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t count) {
    static const lucida::Path path = std::getenv("LUCIDA_FUZZ_FILE");
    std::ofstream(path, std::ios::binary).write(bytes, std::streamsize(count));
    try {
        lucida::test::open(path);
    } catch (const lucida::Error&) {
        return 0;
    }
    return 0;
}
