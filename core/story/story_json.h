// The steps in a scene file. docs/lessons.md describes the format.
#pragma once

#include "core/story/story.h"

namespace lucida {

/// What refers to a node that has been deleted is left out.
Json storyToJson(const Scene& scene);

/// Gives the scene its story. Throws an Error if that is malformed. What names no node or key of
/// this scene is left out, and said in `warnings`.
void readStory(Scene& scene, const Json& json, std::vector<std::string>& warnings);

/// The scene with settings as a step's "set" gives them, and the same errors and warnings.
Scene withSettings(const Scene& scene, const Json& json, std::vector<std::string>& warnings);

} // namespace lucida
