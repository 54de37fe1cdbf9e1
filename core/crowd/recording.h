// Measured or simulated positions of people, as a file has them.
#pragma once

#include "core/base/math.h"
#include <optional>
#include <string>
#include <vector>

namespace lucida {

struct Recording {
    static constexpr std::size_t maxRows = 50'000'000;
    /// Of any coordinate or frame number.
    static constexpr double greatestNumber = 1e13;

    struct Row {
        std::uint32_t person = 0;
        std::uint32_t line = 0; ///< For messages.
        double frame = 0;
        Vec3 position{0};
    };

    /// Once the rows are all in: puts people in the order of their names and rows in that of their
    /// frames, and guesses the unit and the frame rate if they are not stated, with a warning.
    /// Throws an Error if there are no rows, or someone is in two places at once.
    void settle(const char* wordForLine = "line");

    std::vector<std::string> names; ///< Of each person.
    std::vector<Row> rows;
    std::vector<std::vector<Vec2>> walkable; ///< The rings around that area, if it is known.
    std::string unit;                        ///< "m", "cm" or "mm".
    double frameRate = 0;
    std::vector<std::string> warnings;

    /// These are set by `settle`.
    Range frames;
    std::size_t frameCount = 0;
};

} // namespace lucida
