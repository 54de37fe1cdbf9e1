#include "app/commands/framing.h"

#include "core/base/text.h"
#include "core/deform/warp.h"
#include "core/optics/stops.h"
#include "core/scene/output_properties.h"
#include "core/scene/scene_properties.h"
#include "render/lens/shooting.h"
#include "render/output/takes.h"

namespace lucida {
namespace {

void checkView(const Camera& camera) {
    try {
        camera.check();
    } catch (const Error& error) {
        throw UsageError(error.what());
    }
}

} // namespace

Framing::Framing(const Workspace& workspace, const SceneOptions& input,
                 const RenderOptions& options)
    : workspace_(workspace), input_(input), options_(options), camera_(chooseCamera()),
      first_{workspace.scene, {}, options.size, restingPasses, options.transparent} {
    // The ground and the sky follow a camera that is stood up along another axis.
    if (const int axis = nearestAxis(options.up.value_or(Vec3(0)));
        options.up && (*options.up)[axis] > 0)
        first_.scene.set(Scene::rootId, scene_property::up, scene_property::up.choices[axis]);
    const bool savedSlice =
        !workspace.views.empty() && findSlicePlane(workspace.views.front().kind);
    first_.slice = options.slice || (savedSlice && !camera_ && !options.eye && !options.fovDegrees);
    if (first_.slice)
        aimAtSlice();
    else
        first_.camera = viewFromFlags();
}

double Framing::aspectOfEye() const {
    return workspace_.scene.root().get(output_property::stereo) == "side-by-side" ? aspect() / 2
                                                                                  : aspect();
}

NodePtr Framing::chooseCamera() const {
    const bool flat = options_.slice || options_.parallelHeight;
    const std::vector<ViewState>& views = workspace_.views;
    NodePtr camera = options_.camera ? findCamera(workspace_.scene, *options_.camera)
                     : views.empty() ? findCamera(workspace_.scene)
                     : views.front().kind == cameraViewKind
                         ? findCamera(workspace_.scene, views.front().through)
                         : nullptr;
    if (options_.camera && (!camera || camera->name != *options_.camera))
        throw UsageError("the scene has no camera called " + inQuotes(*options_.camera));
    if (flat && camera &&
        (options_.camera || (input_.sets(camera_property::model) && isSlr(*camera))))
        throw UsageError("a camera sees in perspective, so it does not go with --ortho or --slice");
    return flat ? nullptr : camera;
}

/// The camera node's, the scene file's or one that frames the data, with whatever the flags change.
Camera Framing::viewFromFlags() const {
    const Scene& scene = workspace_.scene;
    const bool saved = camera_ || !workspace_.views.empty();
    Camera view = camera_ ? poseOf(scene.placed(camera_->id))
                  : saved ? workspace_.views.front().camera
                          : Camera{.up = upOf(scene)};
    view.up = options_.up.value_or(view.up);
    view.fovDegrees = options_.fovDegrees.value_or(view.fovDegrees);
    checkView(view);
    if (!saved) {
        const Camera usual = firstCamera(scene, aspectOfEye(), view.up);
        view.eye = usual.eye;
        view.target = usual.target;
        const Box drawn = drawnBounds(scene, Scene::rootId);
        if (options_.fovDegrees || options_.parallelHeight ||
            drawn.diagonal() > 1.001 * scene.bounds().diagonal())
            view.frame(drawn, aspectOfEye());
    }
    if (options_.fovDegrees || options_.parallelHeight)
        view.parallelHeight = options_.parallelHeight;
    const Vec3 offset = view.eye - view.target;
    view.target = options_.target.value_or(view.target);
    view.eye = options_.eye.value_or(view.target + offset);
    checkView(view);
    return view;
}

void Framing::aimAtSlice() {
    const bool saved =
        !workspace_.views.empty() &&
        (!options_.slice || options_.slice == findSlicePlane(workspace_.views.front().kind));
    Camera& view = first_.camera;
    view = saved ? workspace_.views.front().camera : options_.slice->camera(first_.scene, aspect());
    view.parallelHeight = options_.parallelHeight.value_or(view.heightAtTarget());
    if (options_.target) { // It gives the slice its depth as well as its centre.
        first_.scene.set(Scene::rootId, scene_property::crosshair, *options_.target);
        view.eye += *options_.target - view.target;
        view.target = *options_.target;
    }
    view = throughCrosshair(view, first_.scene);
}

Shot Framing::shotFrom(const Camera& view) const {
    Shot shot(first_.scene, view, settingsInEffect(*camera_), aspect());
    if (!options_.fovDegrees || input_.sets(camera_property::focalLength))
        return shot;
    // The field of a lens depends on its focus, and what that is on may depend on the field.
    for (int round = 0; round < 3; ++round) {
        CameraSettings settings = shot.settings;
        settings.focalLength = ThinLens::focalLengthFor(
            imageDistanceFor(view, settings.sensor, aspect()), 1000 * settings.focusMetres);
        shot = Shot(first_.scene, view, settings, aspect());
    }
    return shot;
}

FrameRequest Framing::requestFor(int frame, const SnippetConsent& consent) const {
    FrameRequest request = first_;
    request.consent = consent;
    if (frame > 0)
        request.camera.orbit(360.0 * frame / options_.orbit, 0);
    if (camera_)
        request = asFrame(aimedThrough(request, *camera_, shotFrom(request.camera)), frame);
    request.passes = options_.samples.value_or(request.passes);
    return request;
}

std::optional<std::string> Framing::warning() const {
    if (!camera_ || !settingsInEffect(*camera_).autofocus)
        return std::nullopt;
    const Shot shot = shotFrom(first_.camera);
    if (shot.subject.value_or(infinity) >= shot.settings.focusMetres)
        return std::nullopt;
    return "the subject, at " + formatMetres(*shot.subject) +
           ", is nearer than this lens can focus";
}

} // namespace lucida
