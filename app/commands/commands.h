// The commands. Each prints its result on standard output, and throws an Error if it fails.
#pragma once

#include "app/commands/scene_options.h"
#include "core/scene/slice_plane.h"
#include "render/frame/request.h"

namespace lucida {

struct RenderOptions {
    std::optional<std::string> output{};
    std::optional<std::string> stats{};
    Int2 size{1024, 768};
    std::optional<Vec3> eye{};
    std::optional<Vec3> target{};
    std::optional<Vec3> up{};
    std::optional<double> fovDegrees{};
    std::optional<double> parallelHeight{};
    bool transparent = false;
    std::optional<int> samples{};
    std::optional<std::string> camera{};
    int orbit = 1;
    std::optional<int> step{}; ///< From 1.
    bool film = false;
    bool play = false;
    double rate = 30;
    bool resumes = false;
    int tileSide = 0;
    int dotsPerInch = 0;
    bool trustsSnippets = false;
    const SlicePlane* slice = nullptr;
};

void runRender(const SceneOptions& input, const RenderOptions& options);
void runInfo(const SceneOptions& input, bool asJson);
void runProbe(const SceneOptions& input, const Vec3& point);
/// Prints CSV.
void runLineProbe(const SceneOptions& input, const Vec3& from, const Vec3& to, int count);
void runOptions();
void runConvert(const SceneOptions& input, const Path& output);
/// Returns the exit status once the window is closed.
int runWorkstation(const SceneOptions& input, const std::optional<std::string>& wall);

} // namespace lucida
