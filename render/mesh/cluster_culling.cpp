#include "render/mesh/cluster_culling.h"

#include <algorithm>

namespace lucida {

std::vector<IndexRun> runsToDraw(const Section& section, const Mat4& toWorld,
                                 const SurfacePass& pass, bool nearOnly) {
    std::array<Vec4, 5> planes = pass.planes();
    for (Vec4& plane : planes) {
        plane = plane * toWorld;
        plane /= glm::length(Vec3(plane));
    }
    // As a point in homogeneous coordinates, which for a parallel view is at infinity.
    const Camera& camera = pass.view.camera;
    const Vec4 eye = glm::inverse(toWorld) *
                     (camera.parallelHeight ? Vec4(camera.axes()[2], 0) : Vec4(camera.eye, 1));

    // Those that face the eye come first, so that most of the others fail the depth test.
    std::array<std::vector<IndexRun>, 2> bySide;
    std::size_t count = 0;
    for (const Cluster& cluster : section.clusters) {
        const Vec3 sight = Vec3(cluster.centre) * eye.w - Vec3(eye);
        const double away =
            glm::dot(sight, Vec3(cluster.axis)) * (section.shell == ShellKind::Hollow ? -1 : 1);
        if (nearOnly && away > cluster.spread * glm::length(sight) + cluster.radius * eye.w)
            continue;
        if (std::ranges::any_of(planes, [&](const Vec4& plane) {
                return glm::dot(plane, Vec4(cluster.centre, 1)) < -cluster.radius;
            }))
            continue;
        std::vector<IndexRun>& runs =
            bySide[!nearOnly && pass.output != SurfaceOutput::Translucent && away > 0 ? 1 : 0];
        if (runs.empty() || runs.back().first + runs.back().count != cluster.run.first)
            runs.push_back({cluster.run.first, 0});
        runs.back().count += cluster.run.count;
        count += cluster.run.count;
    }

    std::vector<IndexRun> runs = bySide[0];
    runs.insert(runs.end(), bySide[1].begin(), bySide[1].end());

    const Mat3 axes(toWorld);
    const double scale =
        std::max({glm::length(axes[0]), glm::length(axes[1]), glm::length(axes[2])});
    const double tolerance = section.levels.empty() ? 0 : pass.tolerance();
    for (const CoarseLevel& level : section.levels)
        if (level.error * scale < tolerance && level.run.count < count)
            runs = {level.run};
    return runs;
}

} // namespace lucida
