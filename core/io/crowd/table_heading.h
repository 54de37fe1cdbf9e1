// What the lines above a table of trajectories say of it: its columns, unit and frame rate.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lucida {

struct TableHeading {
    /// Takes in one more line, which may be a comment, a title, or the names of the columns.
    void read(std::string_view line);

    /// Indices of columns. These are PeTrack's, unless a line has named them.
    std::size_t id = 0;
    std::size_t frame = 1;
    std::size_t x = 2;
    std::size_t y = 3;
    std::optional<std::size_t> z = 4;
    bool named = false;
    std::size_t columns = 0; ///< How many it has named.
    /// If that column holds times and not frames: how many of its units make a second.
    std::optional<double> ticksPerSecond;

    std::string unit; ///< Empty unless it is stated.
    double frameRate = 0;
};

} // namespace lucida
