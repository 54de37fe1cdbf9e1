// libFuzzer's way in to every parser. Each input becomes the file that LUCIDA_FUZZ_FILE names, and
// is opened as a user's would be. It may be refused with an Error, and nothing else may happen.
#include "app/cluster/wall_file.h"
#include "core/base/text.h"
#include "core/io/cad/step_tessellation.h"
#include "core/io/cad/step_text.h"
#include "core/io/cells/netcdf_length.h"
#include "core/io/crowd/trajectory_files.h"
#include "core/io/reader.h"
#include "core/io/scattered/number_table.h"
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

/// What is built from a table takes a thousand times as long as parsing it.
void parseTable(const std::string& text) {
    const NumberTable table(text);
    table.forEachRow({0, 1, 2, table.find("4")}, {}, [](const std::vector<double>& /*row*/) {});
}

void open(const Path& path) {
    const std::string name = path.filename();
    if (hasSuffix(path, ".lucida")) {
        const Scene scene = loadWorkspace(path, smallVolume).scene;
        if (const std::vector<StoryStep>& steps = storyOf(scene).steps; !steps.empty())
            momentAt(scene, steps, 0.6 * durationOf(steps));
    } else if (name.starts_with("wall")) {
        loadWall(path);
    } else if (name.starts_with("preset")) {
        loadPresets(path);
    } else if (name.starts_with("table")) {
        parseTable(asPlainText(readWholeFile(path)));
    } else if (name.starts_with("tracks")) {
        parseTrajectories(asPlainText(readWholeFile(path)));
    } else if (name.starts_with("triangles")) {
        readTessellatedStep(readStepText(path), {});
    } else if (name.starts_with("netcdf")) {
        checkNetCdfLength(path);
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
