// The steps of a scene. Shown one by one they are a lesson, and played through they are the
// keyframes of a film.
#pragma once

#include "core/story/changes.h"

namespace lucida {

/// Where a step looks from.
struct Viewpoint {
    std::string kind = "3d"; ///< Of view, as in scene files.
    Camera camera{};
    NodeId through = Scene::rootId; ///< A camera node, which then overrules `camera`.

    bool operator==(const Viewpoint&) const = default;
};

struct StoryStep {
    static constexpr Range secondsRange{0, 3600};
    static constexpr std::size_t maxControls = 8;
    static constexpr std::size_t maxTextBytes = 2000;

    std::string title{};
    std::string caption{};
    Viewpoint view{};
    /// Every step of a story has these for the same slots in the same order: all in which any two
    /// of them differ. The rest is as the scene has it.
    Changes settings{};
    /// What the audience may change.
    std::vector<Slot> controls{};
    /// If there are any, a wiper shows the step with these on its left.
    Changes compared{};
    double travel = 2; ///< Seconds from the step before.
    double hold = 0;   ///< Seconds that a film rests here. With none, it passes through.
};

struct Story {
    static constexpr std::size_t maxSteps = 1000;

    std::string title{};
    std::vector<StoryStep> steps{};
    /// The scene when the steps were last settled, by which to tell what has been changed since.
    Scene baseline{};

    /// Gives each step the settings that make it its own of `looks`, and takes a new baseline.
    void settle(const std::vector<Scene>& looks, const Scene& scene);
};

/// An empty one if it has none.
const Story& storyOf(const Scene& scene);
void editStory(Scene& scene, const std::function<void(Story&)>& change);

/// Has the step at `index` remember the scene as it is now, or with `inserts` a new step there. The
/// others keep what has been changed since as it was, and hide the nodes that have been added.
/// Throws an Error if there would be too many.
void recordStep(Scene& scene, std::size_t index, bool inserts, const Viewpoint& view,
                const Changes& compared = {});

} // namespace lucida
