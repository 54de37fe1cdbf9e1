#include "core/deform/chain_mail.h"

#include <algorithm>
#include <deque>
#include <utility>

namespace lucida {
namespace {

constexpr std::uint8_t there = 64;

} // namespace

ChainMail::ChainMail(const Int3& size, std::vector<std::uint8_t> present)
    : size_(size), links_(std::move(present)), shifts_(links_.size(), glm::vec3(0)) {
    for (std::uint8_t& each : links_)
        each = each != 0 ? there : 0;
    const std::array<std::size_t, 3> strides{1, std::size_t(size.x),
                                             voxelCount({size.x, size.y, 1})};
    std::size_t i = 0;
    for (Int3 at(0); at.z < size.z; ++at.z)
        for (at.y = 0; at.y < size.y; ++at.y)
            for (at.x = 0; at.x < size.x; ++at.x, ++i)
                for (int axis = 0; axis < 3 && links_[i] != 0; ++axis)
                    if (at[axis] + 1 < size[axis] && links_[i + strides[axis]] != 0) {
                        links_[i] |= 2U << unsigned(2 * axis);
                        links_[i + strides[axis]] |= 1U << unsigned(2 * axis);
                    }
}

bool ChainMail::holds(const Int3& element) const {
    return glm::clamp(element, Int3(0), size_ - 1) == element &&
           links_[voxelIndex(size_, element)] != 0;
}

void ChainMail::cut(const Mat3& corners) {
    const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    Box box;
    for (int k = 0; k < 3; ++k)
        box.extend(glm::clamp(corners[k], Vec3(0), Vec3(size_ - 1)));
    for (int axis = 0; axis < 3 && std::isnormal(glm::length(normal)); ++axis) {
        const int u = (axis + 1) % 3;
        const int v = (axis + 2) % 3;
        const Mat3 toWeights =
            glm::inverse(Mat3(corners[1] - corners[0], corners[2] - corners[0], Mat3(1)[axis]));
        for (Int3 at(box.low); at[u] <= box.high[u] && normal[axis] != 0; ++at[u])
            for (at[v] = int(box.low[v]); at[v] <= box.high[v]; ++at[v]) {
                at[axis] = 0;
                const Vec3 weights = toWeights * (Vec3(at) - corners[0]);
                if (!(std::min({weights.x, weights.y, 1 - weights.x - weights.y}) > -1e-9 &&
                      -weights.z >= 0 && -weights.z < size_[axis] - 1))
                    continue;
                at[axis] = int(-weights.z);
                const Vec4 plane = Vec4(normal, -glm::dot(normal, corners[0])) /
                                   std::copysign(glm::length(normal), normal[axis]);
                const std::array ends{voxelIndex(size_, at),
                                      voxelIndex(size_, at + stepOf(2 * axis + 1))};
                if (!isLinked(at, 2 * axis + 1))
                    continue;
                links_[ends[0]] &= ~(2U << unsigned(2 * axis));
                links_[ends[1]] &= ~(1U << unsigned(2 * axis));
                walls_.insert({{ends[0], plane}, {ends[1], -plane}});
            }
    }
}

std::size_t ChainMail::drag(const Int3& element, const Vec3& shift, double slack) {
    shifts_[voxelIndex(size_, element)] = shift;
    // Breadth first, each is reached by a shortest chain, and so need be moved only once.
    std::vector<bool> done(links_.size());
    done[voxelIndex(size_, element)] = true;
    std::size_t count = 0;
    for (std::deque waiting{element}; !waiting.empty(); waiting.pop_front(), ++count) {
        const Int3 leader = waiting.front();
        const glm::vec3 lead = shifts_[voxelIndex(size_, leader)];
        moved_.extend(Vec3(leader));
        for (int way = 0; way < 6; ++way) {
            const std::size_t next =
                isLinked(leader, way) ? voxelIndex(size_, leader + stepOf(way)) : 0;
            if (!isLinked(leader, way) || done[next])
                continue;
            const glm::vec3 allowed =
                glm::clamp(shifts_[next], lead - float(slack), lead + float(slack));
            if (std::exchange(shifts_[next], allowed) != allowed) {
                done[next] = true;
                waiting.push_back(leader + stepOf(way));
            }
        }
    }
    return count;
}

std::vector<Vec4> ChainMail::wallsOf(const Int3& element) const {
    std::vector<Vec4> planes;
    for (auto [wall, end] = walls_.equal_range(voxelIndex(size_, element)); wall != end; ++wall)
        planes.push_back(wall->second);
    return planes;
}

} // namespace lucida
