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

std::vector<Tick> ticksWithEnds(Range range, double count, double room) {
    std::vector<Tick> ticks = roundTicks(range, count);
    std::erase_if(ticks, [&](const Tick& tick) {
        return !Range{room, 1 - room}.contains(range.fractionOf(tick.value));
    });
    for (const double end : {range.low, range.high})
        ticks.push_back({end, formatNumber(roundedTo(end, range.width() / 200) + 0.0)});
    return ticks;
}

std::vector<Tick> bandTicks(Range range, int bands, double most) {
    const int stride = int(std::ceil(bands / std::max(most, 1.0)));
    std::vector<Tick> ticks;
    for (int i = 0; i <= bands; i = i < bands && i + 2 * stride > bands ? bands : i + stride) {
        const double value = range.at(double(i) / bands);
        ticks.push_back({value, formatNumber(roundedTo(value, range.width() / bands / 20) + 0.0)});
    }
    return ticks;
}

double roundedTo(double value, double precision) {
    const double step = std::pow(10.0, std::floor(std::log10(precision)));
    // Through text, because 3 * 0.1 is not the double that "0.3" reads as.
    return parseNumber(formatNumber(std::round(value / step) * step, 14)).value_or(value);
}

} // namespace lucida
