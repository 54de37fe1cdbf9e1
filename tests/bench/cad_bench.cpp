// Lucida's exact surfaces beside VTK drawing Open CASCADE's meshes of the same files: one that is
// good to half a pixel at a zoom of 100, and one that is so only with the whole model in view.

#include "core/cad/cad_model.h"
#include "core/cad/tessellation.h"

#include "core/scene/feature.h"
#include "samples/cad_shapes.h"
#include "samples/samples.h"
#include "tests/bench/vtk_meshes.h"
#include "tests/support/files.h"
#include "tests/support/occt.h"
#include "tests/support/scenes.h"

#include <QCoreApplication>
#include <fmt/format.h>

namespace lucida::test {
namespace {

constexpr Int2 size(1024, 768);
constexpr double aspect = double(size.x) / size.y;
constexpr int frames = 48;

const std::vector<std::string> likeVtk{"scene.background=0,0,0", "environment.kind=headlight",
                                       "light.azimuth=0",        "light.elevation=0",
                                       "shadow.enabled=false",   "cad.color=0.906,0.906,0.906",
                                       "cad.roughness=0.7"};

/// Each camera is new to all of them, so what a view has to tessellate is in its time.
std::vector<double> timesAlong(const std::vector<Contender*>& contenders,
                               const std::vector<Camera>& path) {
    std::vector<double> means(contenders.size());
    for (const Camera& camera : path)
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            const Stopwatch stopwatch;
            contenders[i]->draw(camera);

            means[i] += stopwatch.milliseconds() / double(path.size());
        }
    return means;
}

std::vector<Camera> orbitFrom(Camera camera, double degrees = 360) {
    std::vector<Camera> path;
    for (int i = 0; i < frames; ++i) {
        camera.orbit(degrees / frames, 0);
        path.push_back(camera);
    }
    return path;
}

/// From the whole view to 100 times, towards the edge that is nearest to the middle of the picture.
std::vector<Camera> zoomFrom(Camera camera, const Scene& scene) {
    const auto feature = [&] {
        for (int i = 0;; ++i)
            if (const auto found = featureAlong(
                    scene, camera.rayThrough(0.002 * i * Vec2(std::cos(i), std::sin(i))),
                    {0, 0.005});
                found && found->isEdge && found->centre)
                return *found;
    }();
    const double first = camera.distance();
    const Vec3 back = camera.axes()[2];
    std::vector<Camera> path;
    for (int i = 1; i <= frames; ++i) {
        const double zoom = std::pow(100.0, double(i) / frames);
        const Vec3 target = glm::mix(feature.point, camera.target, (100 / zoom - 1) / 99);
        path.push_back({target + back * first / zoom, target, camera.up});
    }
    return path;
}

/// From Open CASCADE's shape to all that the first picture needs on the CPU.
double preparationOf(const std::string& path, double allowed) {
    const auto [data, converting] = timeConversion(path);
    const Stopwatch stopwatch;
    const Scene scene = sceneOf(data);
    for (const PlacedNode& placed : scene.nodes())
        if (const auto* model = dynamic_cast<const CadModel*>(placed.node->data.get());
            model && model->body())
            const Tessellation made(*model->body(), allowed);
    return converting + stopwatch.milliseconds();
}

void compare(const std::string& name, const std::optional<Path>& folder) {
    const std::string path = realData("cad/" + name);
    if (!std::filesystem::exists(path))
        return;
    const DatasetPtr data = loadSampleOrFile({path});
    const Scene scene = sceneOf(data, likeVtk);
    const Camera whole = defaultCamera(scene.bounds(), aspect);
    const double halfPixel = whole.heightAtTarget() / size.y / 2;
    const OcctMesh fine = meshWithOcct(path, halfPixel / 100);
    const OcctMesh coarse = meshWithOcct(path, halfPixel);

    Scene bare = scene;
    apply(bare, {"cad.edges=false"});
    Ours ours(scene, size);
    Ours plain(bare, size);
    Ours studio(sceneOf(data), size);
    VtkMeshes fineVtk(sceneOf(fine.mesh), size);
    VtkMeshes coarseVtk(sceneOf(coarse.mesh), size);
    const std::vector<Contender*> all{&ours, &fineVtk, &coarseVtk, &plain, &studio};
    const std::vector<Camera> zoom = zoomFrom(whole, scene);
    timesAlong(all, {whole}); // Uploads, and compiles shaders.

    const auto row = [&](const char* what, const std::vector<double>& times) {
        fmt::print("  {:14} {:8.1f} {:8.1f} {:6.2f} {:8.1f} {:6.2f}", what, times[0], times[1],
                   times[1] / times[0], times[2], times[2] / times[0]);
        fmt::print("{}\n",
                   times.size() > 3 ? fmt::format(" {:9.1f} {:8.1f}", times[3], times[4]) : "");
    };
    fmt::print("{}: the meshes have {} and {} triangles\n", name,
               fine.mesh->geometry().triangles.size(), coarse.mesh->geometry().triangles.size());
    row("preparation",
        {preparationOf(path, halfPixel / 2), fine.milliseconds, coarse.milliseconds});
    row("orbit", timesAlong(all, orbitFrom(whole)));
    row("zoom to 100", timesAlong(all, zoom));
    for (std::size_t i = 0; folder && i < 3; ++i)
        save(*folder / fmt::format("{}-{}.png", name, i), all[i]->light(), size);
    row("orbit at 100", timesAlong(all, orbitFrom(zoom.back(), 40)));
}

/// 2000 uses of a nut and 2000 of a stud, with 40,000 faces in all.
void orbitAssembly() {
    CadShapes shapes{
        .bodies = {
            plate({{4, 0, 0.6}, {2, 3.5}, {-2, 3.5, 0.6}, {-4, 0}, {-2, -3.5, 0.6}, {2, -3.5}},
                  {{{0, 0}, 2}}, {0, 3}),
            turned({{0, -2}, {3, -2}, {3, 0}, {2, 0}, {2, 8, 0.5}, {1, 8}, {1, 7}, {0, 7}})}};

    for (int i = 0; i < 4000; ++i)
        shapes.root.children.push_back({.placement = affine(rotation({0, 0, 1}, 7.0 * i),
                                                            {10 * (i / 2 % 50), 10 * (i / 100), 0}),
                                        .body = i % 2});
    const std::shared_ptr<CadModel> model = assemble(std::move(shapes));
    const Scene scene = sceneOf(model);
    const std::vector<Camera> path = orbitFrom(defaultCamera(scene.bounds(), aspect));
    Ours full(scene, size);
    Ours dragged(scene, size / 3, 1.5);
    timesAlong({&full, &dragged}, {path[0]});
    const std::vector<double> times = timesAlong({&full, &dragged}, path);
    fmt::print("An assembly of {} faces, with shadows: {:.1f} ms a full pass, and {:.1f} ms a "
               "preview at a third of the size\n",
               model->counts().faces, times[0], times[1]);
}

} // namespace
} // namespace lucida::test

int main(int argc, char** argv) {
    using namespace lucida;
    const QCoreApplication application(argc, argv);
    const auto folder = argc > 1 ? std::optional<Path>(argv[1]) : std::nullopt;
    fmt::print("CAD, 1024 x 768, in ms\n  {:14} {:>8} {:>8} {:>6} {:>8} {:>6} {:>9} {:>8}\n", "",
               "Lucida", "fine", "ratio", "coarse", "ratio", "no edges", "studio");
    for (const char* name : {"nist_ctc_02_asme1_rc.stp", "framework_case.stp", "bearing.iges"})
        test::compare(name, folder);
    test::orbitAssembly();
}
