#include "app/commands/camera_options.h"

#include "core/optics/shot.h"

#include <algorithm>

namespace lucida {
namespace {

namespace p = camera_property;

bool gives(const std::vector<Setting>& settings, const PropertySpec& property) {
    return std::ranges::count(settings, &property, &Setting::property) > 0;
}

bool isOfCamera(const Setting& setting) {
    return cameraKind().find(setting.property->key) && !isNodeProperty(*setting.property);
}

void addCamera(Workspace& workspace, const std::vector<Setting>& settings, double aspect) {
    Scene& scene = workspace.scene;
    const bool saved = !workspace.views.empty() && workspace.views.front().kind == ViewState().kind;
    Camera view = saved ? workspace.views.front().camera : firstCamera(scene, aspect, upOf(scene));
    // A view that someone chose keeps its place, and gets the lens that suits it.
    const bool chosen = saved || view != defaultCamera(scene.bounds(), aspect, upOf(scene));
    if (view.parallelHeight)
        view.setParallel(false);
    Node node = makeCamera(scene, view);
    node.set(p::focalLength, p::focalLength.initial);
    for (const Setting& setting : settings)
        if (isOfCamera(setting))
            node.set(*setting.property, setting.value);

    if (chosen && !gives(settings, p::focalLength))
        node.set(p::focalLength, p::focalLength.range.clamp(
                                     focalLengthFor(scene, view, settingsOf(node).sensor, aspect)));
    else if (!gives(settings, p::position))
        node.set(p::position, standingFor(scene, view, settingsOf(node), aspect).eye);
    scene.add(std::move(node));
}

void takeOver(Node& camera, const std::vector<Setting>& settings) {
    if (gives(settings, p::focusDistance) && !gives(settings, p::autofocus))
        camera.set(p::autofocus, false);
    const bool aperture = gives(settings, p::fNumber);
    const bool shutter = gives(settings, p::shutter);
    if ((aperture || shutter) && !gives(settings, p::mode) &&
        settingsOf(camera).mode != ExposureMode::Manual)
        camera.set(
            p::mode,
            p::mode.choices[std::size_t(takingOver(ExposureMode::Program, aperture, shutter))]);
    try {
        if (isSlr(camera) && !camera.get(p::autofocus))
            settingsOf(camera).lens().check();
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

void lookThroughCamera(std::vector<ViewState>& views) {
    const auto found = std::ranges::find(views, cameraViewKind, &ViewState::kind);
    if (found != views.end())
        std::rotate(views.begin(), found, found + 1);
    else if (!views.empty())
        views.insert(views.begin(), {.kind = cameraViewKind});
}

} // namespace

void setUpCameras(Workspace& workspace, const std::vector<Setting>& settings, double aspect) {
    if (std::ranges::none_of(settings, isOfCamera))
        return;
    bool asked = false;
    for (const Setting& setting : settings)
        asked = setting.property == &p::model ? setting.value == PropertyValue("slr") : asked;
    Scene& scene = workspace.scene;
    if (asked && !findCamera(scene))
        addCamera(workspace, settings, aspect);
    if (!findCamera(scene) && !gives(settings, p::model))
        workspace.warnings.emplace_back(
            "the scene has no camera to take those settings. Add one with --set camera.model=slr");
    if (asked)
        lookThroughCamera(workspace.views);
    for (const PlacedNode& placed : scene.nodes())
        if (placed.node->kind == &cameraKind())
            scene.edit(placed.node->id, [&](Node& camera) { takeOver(camera, settings); });
}

} // namespace lucida
