// The walker by itself, and crowds of them on a plaza.

#include "core/crowd/crowd.h"
#include "core/crowd/walker/walker.h"
#include "core/optics/camera_node.h"
#include "samples/samples.h"

namespace lucida {
namespace {

std::shared_ptr<Crowd> loadWalkers(std::size_t count, const Progress& progress) {
    auto crowd = std::make_shared<Crowd>(walker(progress), count);
    crowd->unit = std::string("m");
    if (count > 1)
        crowd->firstView = {.eye = {-14, -38, 6.5}, .target = {-7, -22, 0.6}, .fovDegrees = 35};
    return crowd;
}

DatasetPtr loadLongLens(const Progress& progress) {
    const std::shared_ptr<Crowd> crowd = loadWalkers(600, progress);
    crowd->firstView = {.eye = {34, -52, 20}, .target = {0, -16, 0}};
    crowd->sceneSettings = {{"environment.kind", "sky"},
                            {"environment.illuminance", "20000"},
                            {"light.white-level", "20000"},
                            {"scene.time", "4"}};
    crowd->fixtures = {{&cameraKind(),
                        "Camera",
                        {{"camera.model", "slr"},
                         {"camera.focal-length", "300"},
                         {"camera.f-number", "2.8"},
                         {"camera.iso", "100"},
                         {"camera.autofocus", "true"},
                         {"camera.position", "0,-30,2.4"},
                         {"camera.target", "0,-10,1.4"}}}};
    return crowd;
}

} // namespace

Sample plazaSample() {
    return {"plaza", "Plaza", "Two thousand people, each with the detail that can be seen",
            [](const Progress& progress) -> DatasetPtr { return loadWalkers(2000, progress); }};
}

Sample longLensSample() {
    return {"long-lens", "Long lens", "A crowd through 300 mm, with one person sharp",
            loadLongLens};
}

Sample walkerSample() {
    return {"walker", "Walker", "A skinned character of 80,000 triangles",
            [](const Progress& progress) -> DatasetPtr { return loadWalkers(1, progress); }};
}

} // namespace lucida
