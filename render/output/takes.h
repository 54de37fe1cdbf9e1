// The pictures that make up a lesson or a film.
#pragma once

#include "core/story/story.h"
#include "render/frame/request.h"

namespace lucida {

/// One picture, and what a wiper shows to the left of it if it has one.
struct Take {
    FrameRequest request;
    std::optional<FrameRequest> compared{};
};

struct Footage {
    int frames = 1;
    std::function<Take(int frame)> takeAt{};
    double rate = 30; ///< Frames a second.

    static constexpr int maxFrames = 1'000'000;
    static constexpr Range rateRange{0.1, 240};
};

/// `request` from that viewpoint, turned by so many degrees about its up axis. It gets the passes
/// that such a picture needs at rest.
FrameRequest lookingFrom(FrameRequest request, const Viewpoint& view, double turn = 0);

/// Gives an SLR the noise of that frame of a film.
FrameRequest asFrame(FrameRequest request, int frame);

// The rest start from the scene, size and options of `request`. They throw an Error if the scene
// has nothing to play, or there would be too many frames.

/// With its caption, and its wiper in the middle.
Take takeOfStep(const FrameRequest& request, std::size_t step);
Footage footageOfSteps(const FrameRequest& request, double rate);
/// The last frame is one short of the first again, so that it loops.
Footage footageOfTurn(const FrameRequest& request, const Viewpoint& view, int frames, double rate);
/// A frame for each time step, or else seconds in real time. `aim` is given each scene.
Footage footageOfTime(const Scene& scene, double rate,
                      const std::function<FrameRequest(const Scene&)>& aim);

} // namespace lucida
