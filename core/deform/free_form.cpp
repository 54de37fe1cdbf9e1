#include "core/deform/free_form.h"

#include "core/base/parallel.h"
#include "core/volume/voxels.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

constexpr double nodes = 110'000;
constexpr double mostSteps = 32;

/// Moves what ends up within the reach of `end`.
struct Nudge {
    glm::vec3 end;
    glm::vec3 shift;

    glm::vec3 shiftAt(const glm::vec3& point) const {
        const float left = std::max(1 - glm::dot(point - end, point - end), 0.0F);
        return left * left * shift;
    }
};

} // namespace

std::shared_ptr<const ShiftGrid> freeForm(const std::vector<DragHandle>& handles, double reach) {
    std::vector<Nudge> nudges; // In reaches.
    Box box;
    for (const auto& [from, to] : handles) {
        const Vec3 way = (to - from) / reach;
        const double steps = std::min(std::ceil(4 * glm::length(way)), mostSteps);
        const Vec3 step = way / std::max(steps, 4 * glm::length(way));
        for (int i = 1; i <= steps; ++i) {
            const Vec3 end = from / reach + step * double(i);
            nudges.push_back({end, step});
            box.extend(Box{(end - 1.1) * reach, (end + 1.1) * reach});
        }
    }
    const Vec3 extent = box.high - box.low;
    if (nudges.empty() || !std::isnormal(extent.x * extent.y * extent.z))
        return nullptr;
    const auto grid = std::make_shared<ShiftGrid>(
        box, std::max(std::cbrt(extent.x * extent.y * extent.z / nodes), box.diagonal() / 500));
    parallelEach(grid->size.z, [&](int z) {
        for (Int3 at(0, 0, z); at.y < grid->size.y; ++at.y)
            for (at.x = 0; at.x < grid->size.x; ++at.x) {
                const glm::vec3 start = grid->pointOf(at) / reach;
                glm::vec3 back = start;
                for (auto nudge = nudges.rbegin(); nudge != nudges.rend(); ++nudge)
                    back -= nudge->shiftAt(back);
                glm::vec3 forth = start;
                for (const Nudge& nudge : nudges) {
                    glm::vec3 shift = nudge.shiftAt(forth);
                    for (int i = 0; i < 5 && shift != glm::vec3(0); ++i)
                        shift = nudge.shiftAt(forth + shift);
                    forth += shift;
                }
                grid->back[voxelIndex(grid->size, at)] = {(back - start) * float(reach), 0};
                grid->forth[voxelIndex(grid->size, at)] = {(forth - start) * float(reach), 0};
            }
    });
    return grid;
}

} // namespace lucida
