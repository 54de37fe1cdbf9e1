// Round values to label an axis with.
#pragma once

#include "core/base/math.h"

#include <string>
#include <vector>

namespace lucida {

struct Tick {
    double value;
    std::string label;
};

/// About `count` evenly spaced values within `range`, each with the digits that set it apart.
std::vector<Tick> roundTicks(Range range, double count);

/// The same with the range's own ends, and without those that are within a share `room` of them.
std::vector<Tick> ticksWithEnds(Range range, double count, double room);

/// No more than `most` of the borders between equal bands of `range`, with both its ends.
std::vector<Tick> bandTicks(Range range, int bands, double most);

/// The nearest multiple of the power of ten at or below `precision`, as a person would type it.
double roundedTo(double value, double precision);

} // namespace lucida
