// Closes chains whose links do not quite meet.
#pragma once

#include "core/base/math.h"

#include <vector>

namespace lucida {

/// For each end, the index of the start that follows it. There are as many of one as of the other,
/// and each start is taken once, the nearest pairs first. So following them always closes loops.
std::vector<std::size_t> joinEnds(const std::vector<Vec3>& ends, const std::vector<Vec3>& starts);

} // namespace lucida
