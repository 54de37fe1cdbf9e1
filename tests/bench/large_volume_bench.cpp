// Load time and peak memory of the real program on large 16-bit scans, beside VTK's reader.
#include "core/base/json.h"
#include "core/base/stopwatch.h"
#include "tests/support/process.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <vtkMetaImageReader.h>
#include <vtkNew.h>

#include <fstream>

namespace lucida::test {
namespace {

/// A hollow ball with noise, so that there is both something to draw and something to leap.
std::string writeScan(const TempFolder& folder, int side) {
    const std::string path = folder.write(
        "scan.mha",
        fmt::format(
            "NDims = 3\nDimSize = {0} {0} {0}\nElementType = MET_SHORT\nElementDataFile = LOCAL\n",
            side));
    std::ofstream file(path, std::ios::binary | std::ios::app);
    std::vector<std::int16_t> row(side);
    for (int z = 0; z < side; ++z)
        for (int y = 0; y < side; ++y) {
            for (int x = 0; x < side; ++x) {
                const double radius = glm::length(Vec3(x, y, z) * (2.0 / side) - 1.0);
                row[x] = std::int16_t(2500 * glm::smoothstep(0.1, 0.0, std::abs(radius - 0.8)) -
                                      1000 + (x ^ y ^ z) % 32);
            }
            file << bytesOf(row);
        }
    return path;
}

void measure(int side) {
    const TempFolder folder;
    const std::string path = writeScan(folder, side);
    const Outcome outcome = runLucida({"render", path, "--size", "768x768", "--samples", "1",
                                       "--orbit", "2", "--stats", folder / "stats.json"});
    if (outcome.status != 0 || !outcome.err.empty()) // A warning would mean a reduced level.
        throw std::runtime_error(outcome.err);
    const Json stats = parseJson(readAll(folder / "stats.json"));

    const vtkNew<vtkMetaImageReader> peer;
    peer->SetFileName(path.c_str());
    const Stopwatch stopwatch;
    peer->Update();
    const double mebibytes = 2 * std::pow(side, 3) / (1 << 20);
    const double load = stats["loadMs"];
    fmt::print("{:6} {:7.0f} {:9.0f} {:8.2f} {:11.2f} {:12.0f} {:9.0f} {:12.2f}\n", side, mebibytes,
               load, load / mebibytes, load / stopwatch.milliseconds(),
               stats["frames"][0]["ms"].get<double>(), stats["frames"][1]["ms"].get<double>(),
               outcome.peakBytes / (1 << 20) / mebibytes);
}

} // namespace
} // namespace lucida::test

int main() {
    fmt::print("Large 16-bit volumes\n  side     MiB   load ms   ms/MiB  load / VTK  first frame   "
               "   next  peak/voxels\n");
    for (const int side : {512, 1024})
        lucida::test::measure(side);
}
