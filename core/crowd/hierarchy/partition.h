// Gathers triangles into clusters, and clusters into groups: compact sets whose members bend about
// as much as each other, so that a knee does not hold the shin at its own detail.
#pragma once

#include "core/base/math.h"
#include <cstdint>
#include <vector>

namespace lucida {

struct Member {
    std::size_t size = 1;
    glm::vec3 centre{0};
    float deformation = 1; ///< Above zero. Only its ratios count.
};

/// A border between two members. There may be several for one pair.
struct Link {
    std::uint32_t from;
    std::uint32_t to;
    float strength;
};

/// Lists of indices. The sizes in each sum to no more than `limit`. What is small and has no
/// neighbour to join goes with whatever lies near it.
std::vector<std::vector<std::uint32_t>>
partition(std::vector<Member> members, const std::vector<Link>& links, std::size_t limit);

} // namespace lucida
