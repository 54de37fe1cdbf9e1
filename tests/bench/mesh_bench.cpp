// Lucida's meshes beside VTK's, opaque and translucent, with the same vertices, normals, camera and
// headlight. With a folder as its argument, it also saves the pictures that it compares.
#include "samples/samples.h"
#include "samples/shapes.h"
#include "tests/bench/vtk_meshes.h"
#include "tests/support/files.h"
#include "tests/support/scenes.h"

#include <QCoreApplication>
#include <fmt/format.h>

namespace lucida::test {
namespace {

constexpr Int2 size(1024, 768);
constexpr double millisecondsEach = 400;
constexpr double opacity = 0.3;

Scene sceneLike(const DatasetPtr& data, const std::vector<std::string>& more = {}) {
    Scene scene =
        sceneOf(data, {"scene.background=0,0,0", "environment.kind=headlight", "light.azimuth=0",
                       "light.elevation=0", "shadow.enabled=false", "mesh.color=0.906,0.906,0.906",
                       "mesh.roughness=0.7", "opacity.texture=false"});
    test::apply(scene, more);
    return scene;
}

/// A rippled ring of a million triangles.
DatasetPtr denseRing() {
    std::vector<Vec2> outline;
    constexpr int around = 400;
    for (int i = 0; i <= around; ++i) {
        const double angle = glm::radians(360.0 * (i % around) / around);
        outline.push_back(Vec2(2, 0) + (0.9 + 0.06 * std::sin(14 * angle)) *
                                           Vec2(std::cos(angle), std::sin(angle)));
    }
    return std::make_shared<Mesh>(lathe(outline, 1250));
}

void compare(const std::string& name, const DatasetPtr& data, const std::optional<Path>& folder) {
    const Scene scene = sceneLike(data);
    const Camera camera = defaultCamera(scene.bounds(), double(size.x) / size.y, upOf(scene));
    const auto report = [&](const char* style, const std::vector<double>& times, Contender& ours,
                            Contender& peer) {
        fmt::print("{:8} {:12} {:9.1f} {:9.1f} {:7.2f} {:11.1f}\n", name, style, times[0], times[1],
                   times[1] / times[0], meanDifference(ours.light(), peer.light()));
        for (Contender* each : {&ours, &peer})
            if (folder)
                save(*folder /
                         fmt::format("{}-{}-{}.png", name, style, each == &ours ? "Lucida" : "VTK"),
                     each->light(), size);
    };
    {
        Ours ours(scene, size);
        VtkMeshes peer(scene, size);
        // What transparency costs where it is ready for use and nothing is translucent.
        Scene ready = scene;
        const NodeId glass =
            ready.addData({"sample:glass"},
                          std::make_shared<Mesh>(cuboid(Vec3(scene.bounds().diagonal() / 100))));
        ready.edit(glass, [&](Node& node) {
            node.set(*node.kind->find("mesh.opacity"), 0.5);
            node.set(node_property::translation,
                     camera.target + upOf(scene) * (2 * scene.bounds().diagonal()));
        });
        Ours unused(ready, size);
        Ours studio(sceneOf(data), size);
        const std::vector<double> times =
            race({&ours, &peer, &unused, &studio}, camera, millisecondsEach);
        report("opaque", times, ours, peer);
        fmt::print("{:8} {:12} {:9.1f}\n{:8} {:12} {:9.1f}\n", "", "glass unseen", times[2], "",
                   "studio", times[3]);
    }
    Ours ours(sceneLike(data, {fmt::format("mesh.opacity={}", opacity)}), size);
    VtkMeshes peer(scene, size, opacity);
    report("translucent", race({&ours, &peer}, camera, millisecondsEach), ours, peer);
    if (!peer.renderer->GetLastRenderingUsedDepthPeeling())
        fmt::print("VTK did not peel, so that is no comparison\n");
}

} // namespace
} // namespace lucida::test

int main(int argc, char** argv) {
    using namespace lucida;
    const QCoreApplication application(argc, argv);
    const auto folder = argc > 1 ? std::optional<Path>(argv[1]) : std::nullopt;
    fmt::print("Meshes, 1024 x 768\n{:8} {:12} {:>9} {:>9} {:>7} {:>11}\n", "model", "style",
               "Lucida ms", "VTK ms", "ratio", "difference");
    for (const auto& [name, path] :
         {std::pair{"part", test::realData("meshes/42400-IDGH.stl")},
          {"bunny", test::realData("meshes/bunny.ply")},
          {"horse", test::realData("meshes/horse.ply")},
          {"engine", test::assimpModel("glTF2/2CylinderEngine-glTF-Binary/2CylinderEngine.glb")}})
        if (std::filesystem::exists(path))
            test::compare(name, loadSampleOrFile({path}), folder);
    test::compare("ring", test::denseRing(), folder);
}
