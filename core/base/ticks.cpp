#include "core/base/ticks.h"

#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace lucida {

std::vector<Tick> roundTicks(Range range, double count) {
    std::vector<Tick> ticks;
    if (!std::isnormal(range.width()))
        return ticks;
    const double step = roundNumber(range.width() / std::max(count, 1.0));
    const double first = std::ceil(range.low / step - 1e-9);
    const double largest = std::max(std::abs(range.low), std::abs(range.high));
    const int digits = std::clamp(int(std::log10(largest / step)) + 2, 6, 15);
    for (int i = 0; i < 3 * count + 3 && (first + i) * step <= range.high + step * 1e-9; ++i)
        ticks.push_back({(first + i) * step, formatNumber((first + i) * step, digits)});
    return ticks;
}

double roundedTo(double value, double precision) {
    const double step = std::pow(10.0, std::floor(std::log10(precision)));
    // Through text, because 3 * 0.1 is not the double that "0.3" reads as.
    return parseNumber(formatNumber(std::round(value / step) * step, 14)).value_or(value);
}

} // namespace lucida
