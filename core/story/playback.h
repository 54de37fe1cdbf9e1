// What lies between steps. Each number follows a curve that passes through its values without
// overshooting them, and comes to rest at the ends and wherever a step is held. What has nothing
// in between, such as a choice, changes half way.
#pragma once

#include "core/story/story.h"

#include <span>

namespace lucida {

struct Moment {
    Scene scene;
    Viewpoint view;
    std::size_t step = 0; ///< The nearest.
    /// 1 at that step, falling to 0 half way to the next.
    double closeness = 1;
};

/// When a film gets to each step, in seconds.
std::vector<double> arrivalsOf(std::span<const StoryStep> steps);
double durationOf(std::span<const StoryStep> steps);

/// There must be a step. Before the first and after the last, it stays there.
Moment momentAt(const Scene& scene, std::span<const StoryStep> steps, double seconds);

/// Two steps that lead from one state of a scene to another.
std::vector<StoryStep> passage(const Scene& from, const Viewpoint& fromView, const Scene& to,
                               const Viewpoint& toView, double seconds);

} // namespace lucida
