#include "core/iga/spline_shape.h"

#include "core/cad/picking.h"
#include "core/spline/refinement.h"

#include <algorithm>

namespace lucida {

SplineShape::SplineShape(std::vector<SplinePatch> patches, const std::vector<SplineNet>& nets,
                         const Progress& progress)
    : patches_(std::move(patches)) {
    constexpr std::size_t runLength = 64;
    for (std::size_t patch = 0; patch < patches_.size(); ++patch) {
        const SplineVolume& volume = patches_[patch].volume;
        for (std::size_t i = 0; i < volume.elementCount() && volume.dimension() == 3; ++i) {
            Run& run = i % runLength == 0 ? runs_.emplace_back(Run{patch, i}) : runs_.back();
            Box& box = run.boxes.emplace_back();
            for (const Vec4& pole : volume.polesOf(volume.elementAt(i)))
                box.extend(pointOf(pole));
            run.whole.extend(box);
        }
    }
    Boundary outside = boundaryOf(patches_, nets);
    sides_ = std::move(outside.sides);
    boundary_ = std::make_shared<Body>(std::move(outside.shape), progress);
    bounds_ = boundary_->bounds();
}

SplineShape SplineShape::displaced(const std::vector<SplineVolume>& solution,
                                   const Mat3& toAdd) const {
    std::vector<SplinePatch> moved;
    for (const SplinePatch& patch : patches_)
        moved.push_back({summed(patch.volume, solution[moved.size()], toAdd), {}, patch.sense});
    return {std::move(moved), {}};
}

std::optional<PatchPlace> SplineShape::locate(const Vec3& point) const {
    const double size = bounds_.diagonal();
    if (const auto foot =
            boundary_->isClosed() ? std::nullopt : nearestPoint(*boundary_, point, size / 1000);
        foot && patches_[sides_[foot->face].patch].volume.dimension() == 2)
        return PatchPlace{sides_[foot->face].patch, {foot->place, 0}};

    double least = 1e-6 * size;
    const auto holds = [&](const Box& box) {
        return glm::distance(point, glm::clamp(point, box.low, box.high)) <= least;
    };
    std::optional<PatchPlace> best;
    // From the middle of each element, and only then from near each of its corners.
    for (int start = 0; start < 9; ++start) {
        const Vec3 corner(start & 1, start >> 1 & 1, start >> 2 & 1);
        for (const Run& run : runs_) {
            const SplineVolume& volume = patches_[run.patch].volume;
            for (std::size_t i = holds(run.whole) ? 0 : run.boxes.size(); i < run.boxes.size();
                 ++i) {
                if (!holds(run.boxes[i]))
                    continue;
                const Vec3 place = volume.invert(point, volume.elementAt(run.first + i),
                                                 start == 0 ? Vec3(0.5) : 0.2 + 0.6 * corner);
                if (const double miss = glm::distance(volume.jetAt(place).value, point);
                    miss < least) {
                    least = miss;
                    best = {run.patch, place};
                }
                if (least <= 1e-12 * size)
                    return best;
            }
        }
    }
    return best;
}

} // namespace lucida
