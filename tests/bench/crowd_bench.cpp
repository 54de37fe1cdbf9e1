// Crowds of the walker at half a pixel of error, beside the same crowds at full detail with only
// frustum culling. With "quick" it leaves out full detail; a folder saves the pictures.

#include "core/base/stopwatch.h"
#include "core/crowd/crowd.h"
#include "core/crowd/walker/walker.h"
#include "render/frame/frame.h"
#include "tests/support/photography.h"
#include <QImage>
#include <fmt/core.h>
#include <sys/resource.h>

namespace lucida::test {
namespace {

constexpr Int2 size(1280, 720);
/// In seconds. By then the crowd has lost the order that it starts in.
constexpr double moment = 5;

/// From above the middle of one side, across to the other, so that the nearest people are about 100
/// pixels high whatever the count. Each frame turns a little.
Camera viewOf(const Scene& scene, int frame) {
    const double edge = scene.bounds().low.y;
    Camera camera{.eye = {0, edge - 8, 9}, .target = {0, edge + 22, 0}, .fovDegrees = 45};
    camera.orbit(4.0 * frame, 0, camera.eye);
    return camera;
}

Scene crowdOf(const CharacterPtr& character, std::size_t count, double pixelError, bool studio) {
    return sceneOf(
        std::make_shared<Crowd>(character, count),
        {fmt::format("crowd.pixel-error={}", pixelError), fmt::format("shadow.enabled={}", studio),
         fmt::format("shadow.occlusion={}", studio), fmt::format("scene.time={}", moment)});
}

struct Run {
    double milliseconds = 0;
    std::size_t triangles = 0;
};

/// The mean of one pass, with the reading of its pixels, while time goes on at 30 frames a second.
Run timed(Frame& frame, Scene scene, int rounds) {
    Run run;
    for (int i = -1; i < 2 * rounds; ++i) {
        apply(scene, {fmt::format("scene.time={}", moment + i / 30.0)});
        const Stopwatch stopwatch;
        frame.draw(
            {scene, viewOf(scene, std::abs(i) % 2), i < 0 && rounds == 1 ? size / 64 : size, 1});
        frame.read();
        run.milliseconds += i < 0 ? 0 : stopwatch.milliseconds() / (2 * rounds);
        run.triangles += i < 0 ? 0 : frame.triangles() / (std::size_t(2) * rounds);
    }
    return run;
}

Image pictureOf(Frame& frame, const Scene& scene, const std::string& path) {
    frame.draw({scene, viewOf(scene, 0), size});
    Image image = frame.read();
    if (!path.empty())
        QImage(&image.pixels[0].blue, size.x, size.y, QImage::Format_RGB32)
            .save(QString::fromStdString(path));
    return image;
}

double peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return double(usage.ru_maxrss) * 1024 / 1e6;
}

/// The walker and a copy of a quarter of it.
void timeBuilding(const Character& character) {
    SkinnedMesh mesh = character.mesh;
    const auto first = std::uint32_t(mesh.vertices.size());
    for (SkinnedVertex vertex : character.mesh.vertices) {
        vertex.point.position.x += 0.6F;
        mesh.vertices.push_back(vertex);
    }
    for (std::size_t i = 0; mesh.triangles.size() < 100'000; ++i)
        mesh.triangles.push_back(mesh.triangles[i] + first);
    mesh.materials.resize(mesh.triangles.size());
    mesh.tidy();
    const Stopwatch stopwatch;
    const ClusterHierarchy hierarchy = ClusterHierarchy::of(mesh, character.representatives);
    fmt::print("The hierarchy of {} triangles in {} poses: {:.1f} s, {} clusters\n",
               mesh.triangles.size(), character.representatives.size(),
               stopwatch.milliseconds() / 1000, hierarchy.clusters.size());
}

void run(const std::string& argument) {
    const bool quick = argument == "quick";
    const CharacterPtr character = walker();
    timeBuilding(*character);
    Gpu gpu;
    Frame frame(gpu);
    for (const bool studio : {false, true}) {
        fmt::print("{} shadows and ambient occlusion, {} x {}\n{:>8} {:>9} {:>11} {:>9} {:>11} "
                   "{:>7} {:>6} {:>8}\n",
                   studio ? "With" : "Without", size.x, size.y, "people", "ms", "triangles",
                   "full ms", "triangles", "ratio", "dB", "peak MB");
        for (const std::size_t count : {1000, 5000, 100'000}) {
            const Scene scene = crowdOf(character, count, 0.5, studio);
            const Scene whole = crowdOf(character, count, 0, studio);
            const bool compares = count <= 5000 && !quick;
            // Ours is timed before and after, so that drift in the machine's speed falls on both.
            Run ours = timed(frame, scene, 8);
            const Run full = compares ? timed(frame, whole, 1) : Run();
            ours.milliseconds = (ours.milliseconds + timed(frame, scene, 8).milliseconds) / 2;
            fmt::print("{:8} {:9.1f} {:11}", count, ours.milliseconds, ours.triangles);
            const auto pathOf = [&](const char* kind) {
                return argument.empty() || quick
                           ? ""
                           : fmt::format("{}/crowd-{}-{}{}.png", argument, count, kind,
                                         studio ? "-studio" : "");
            };
            if (compares) {
                fmt::print(" {:9.0f} {:11} {:7.1f} {:6.1f}", full.milliseconds, full.triangles,
                           full.milliseconds / ours.milliseconds,
                           psnrOf(pictureOf(frame, scene, pathOf("ours")),
                                  pictureOf(frame, whole, pathOf("full"))));
            } else {
                fmt::print("{:37}", "");
            }
            fmt::print(" {:8.0f}\n", peakMegabytes());
            std::fflush(stdout);
        }
    }
}

} // namespace
} // namespace lucida::test

int main(int argc, char** argv) {
    lucida::test::run(argc > 1 ? argv[1] : "");
}
