#include "render/output/takes.h"

#include "core/scene/output_properties.h"
#include "core/scene/scene_properties.h"
#include "core/scene/slice_plane.h"
#include "core/story/playback.h"
#include "render/lens/shooting.h"

#include <cmath>

namespace lucida {
namespace {

/// A caption and a wiper show while the film is at least this close to their step.
constexpr double closeEnough = 0.5;

Take takeOf(FrameRequest request, const Moment& moment) {
    const StoryStep step = storyOf(request.scene).steps[moment.step];
    const bool atStep = moment.closeness >= closeEnough;
    request.scene = moment.scene;
    if (atStep && !step.caption.empty())
        request.scene.set(Scene::rootId, output_property::caption, step.caption);
    Take take{lookingFrom(request, moment.view)};
    if (atStep && !step.compared.empty()) {
        request.scene = withChanges(request.scene, step.compared);
        take.compared = lookingFrom(request, moment.view);
    }
    return take;
}

Footage footageOf(double frames, double rate, const std::function<Take(int)>& takeAt) {
    if (frames > Footage::maxFrames)
        throw Error("a film can have at most " + std::to_string(Footage::maxFrames) + " frames");
    return {int(frames),
            [takeAt](int frame) {
                Take take = takeAt(frame);
                take.request = asFrame(take.request, frame);
                return take;
            },
            rate};
}

/// With one at each end.
double framesIn(double seconds, double rate) {
    return std::ceil(seconds * rate - 1e-6) + 1;
}

} // namespace

FrameRequest lookingFrom(FrameRequest request, const Viewpoint& view, double turn) {
    const PlacedNode placed = request.scene.placed(view.through);
    const bool through = placed.node && placed.node->kind == &cameraKind();
    request.slr.reset();
    request.passes = restingPasses;
    request.slice = findSlicePlane(view.kind) != nullptr;
    request.camera = through ? poseOf(placed) : view.camera;
    if (request.slice) {
        request.camera.setParallel(true);
        request.camera = throughCrosshair(request.camera, request.scene);
    } else if (turn != 0) {
        request.camera.orbit(turn, 0);
    }
    return through && !request.slice
               ? aimedThrough(request, *placed.node,
                              Shot(request.scene, request.camera, settingsInEffect(*placed.node),
                                   double(request.size.x) / request.size.y))
               : request;
}

FrameRequest asFrame(FrameRequest request, int frame) {
    // The low bits tell the frames of a bracket apart.
    if (request.slr)
        request.slr->seed = std::uint32_t(frame) << 8U;
    return request;
}

Take takeOfStep(const FrameRequest& request, std::size_t step) {
    const std::vector<StoryStep>& steps = storyOf(request.scene).steps;
    if (step >= steps.size())
        throw Error(steps.empty() ? "the scene has no steps"
                                  : "the scene's last step is " + std::to_string(steps.size()));
    return takeOf(request,
                  {withChanges(request.scene, steps[step].settings), steps[step].view, step});
}

Footage footageOfSteps(const FrameRequest& request, double rate) {
    if (storyOf(request.scene).steps.empty())
        throw Error("the scene has no steps");
    return footageOf(
        framesIn(durationOf(storyOf(request.scene).steps), rate), rate, [=](int frame) {
            return takeOf(request,
                          momentAt(request.scene, storyOf(request.scene).steps, frame / rate));
        });
}

Footage footageOfTurn(const FrameRequest& request, const Viewpoint& view, int frames, double rate) {
    return footageOf(frames, rate, [=](int frame) {
        return Take{lookingFrom(request, view, 360.0 * frame / frames)};
    });
}

Footage footageOfTime(const Scene& scene, double rate,
                      const std::function<FrameRequest(const Scene&)>& aim) {
    const double last = lastTimeBelow(scene.root());
    if (last == 0)
        throw Error("nothing in the scene changes with time");
    const double perUnit = durationBelow(scene.root()) > 0 ? rate : 1;
    return footageOf(framesIn(last, perUnit), rate, [=](int frame) {
        Scene later = scene;
        later.set(Scene::rootId, scene_property::time, std::min(frame / perUnit, last));
        return Take{aim(later)};
    });
}

} // namespace lucida
