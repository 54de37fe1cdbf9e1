// Between the places on a grid and their positions in memory, where x varies fastest.
#pragma once

#include "core/base/math.h"

#include <cstddef>

namespace lucida {

inline std::size_t voxelCount(const Int3& size) {
    return std::size_t(size.x) * std::size_t(size.y) * std::size_t(size.z);
}

inline std::size_t voxelIndex(const Int3& size, const Int3& at) {
    return (std::size_t(at.z) * std::size_t(size.y) + std::size_t(at.y)) * std::size_t(size.x) +
           std::size_t(at.x);
}

inline Int3 voxelAt(const Int3& size, std::size_t index) {
    return {index % size.x, index / size.x % size.y, index / size.x / size.y};
}

} // namespace lucida
