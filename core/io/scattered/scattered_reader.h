// Tables of x, y, z and a value, which are interpolated into a volume.
#pragma once

#include "core/io/reader.h"

namespace lucida {

namespace scattered_option {
inline constexpr const char* columns = "columns"; ///< Four names or numbers, with commas between.
inline constexpr const char* bounds = "bounds";   ///< LOW,HIGH. By default, those of the values.
inline constexpr const char* grid = "grid";       ///< Samples along the longest side.
inline constexpr std::array all{columns, bounds, grid};
inline constexpr int usualGrid = 128;
inline constexpr int largestGrid = 1024;
} // namespace scattered_option

} // namespace lucida
