#include "core/optics/stops.h"

#include "core/base/text.h"
#include "core/base/ticks.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace lucida {

int Stops::indexNear(double value) const {
    return int(std::ranges::min_element(
                   values, {}, [value](double stop) { return std::abs(std::log(stop / value)); }) -
               values.begin());
}

double Stops::turned(double value, int clicks) const {
    const int near = indexNear(value);
    const bool passes =
        std::abs(values[near] / value - 1) > 0.01 && (values[near] - value) * clicks > 0;
    return values[std::clamp(near + clicks - (passes ? glm::sign(clicks) : 0), 0,
                             int(values.size()) - 1)];
}

const Stops& fNumberStops() {
    static const Stops stops{{1,   1.1, 1.2, 1.4, 1.6, 1.8, 2,   2.2, 2.5, 2.8, 3.2,
                              3.5, 4,   4.5, 5,   5.6, 6.3, 7.1, 8,   9,   10,  11,
                              13,  14,  16,  18,  20,  22,  25,  29,  32}};
    return stops;
}

const Stops& shutterStops() {
    static const Stops stops = [] {
        Stops all;
        for (const int parts :
             {8000, 6400, 5000, 4000, 3200, 2500, 2000, 1600, 1250, 1000, 800, 640,
              500,  400,  320,  250,  200,  160,  125,  100,  80,   60,   50,  40,
              30,   25,   20,   15,   13,   10,   8,    6,    5,    4})
            all.values.push_back(1.0 / parts);
        all.values.insert(all.values.end(), {0.3, 0.4, 0.5, 0.6, 0.8, 1,  1.3, 1.6, 2,  2.5, 3.2,
                                             4,   5,   6,   8,   10,  13, 15,  20,  25, 30});
        return all;
    }();
    return stops;
}

const Stops& isoStops() {
    static const Stops stops{{50,    64,    80,    100,   125,   160,   200,  250,
                              320,   400,   500,   640,   800,   1000,  1250, 1600,
                              2000,  2500,  3200,  4000,  5000,  6400,  8000, 10000,
                              12800, 16000, 20000, 25600, 32000, 40000, 51200}};
    return stops;
}

const Stops& focalLengthStops() {
    static const Stops stops{{3,   4,   5,   6,   7,   8,   10,  12,  14,  16,  18,  20,
                              24,  28,  35,  40,  45,  50,  60,  70,  85,  100, 120, 135,
                              150, 180, 200, 250, 300, 400, 500, 600, 800, 1200}};
    return stops;
}

const Stops& whiteBalanceStops() {
    static const Stops stops{{2500, 2700, 3000, 3200, 3500, 4000, 4500, 5000, 5500, 6000, 6500,
                              7000, 8000, 9000, 10000, 12000}};
    return stops;
}

std::string formatFNumber(double fNumber) {
    return "f/" + formatNumber(fNumber, fNumber < 100 ? 2 : 3);
}

std::string formatShutter(double seconds) {
    if (const double engraved = shutterStops().nearest(seconds);
        std::abs(engraved / seconds - 1) < 0.02)
        seconds = engraved;
    return seconds < 0.29 ? fmt::format("1/{:.0f}", 1 / seconds)
                          : formatNumber(roundedTo(seconds, 0.1));
}

std::string formatStops(double stops) {
    return std::abs(stops) < 0.05 ? "±0"
                                  : fmt::format("{}{:.1f}", stops < 0 ? "−" : "+", std::abs(stops));
}

std::string formatMetres(double metres, int digits) {
    if (metres >= 1e5)
        return "∞";
    return metres < 0.9995  ? formatNumber(metres * 1000, digits) + " mm"
           : metres < 999.5 ? formatNumber(metres, digits) + " m"
                            : formatNumber(metres / 1000, digits) + " km";
}

} // namespace lucida
