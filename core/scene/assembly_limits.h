// How large an assembly can be, of meshes or of CAD.
#pragma once

#include <cstddef>

namespace lucida {

/// With each use of a piece counted.
inline constexpr std::size_t maxAssemblyParts = 100'000;
inline constexpr int maxAssemblyDepth = 90;

/// Throws an Error past those.
void checkAssembly(std::size_t parts, int depth);

} // namespace lucida
