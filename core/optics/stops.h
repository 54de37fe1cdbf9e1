// The values that are engraved on a camera's dials, and how values are written.
#pragma once

#include "core/base/math.h"

#include <string>
#include <vector>

namespace lucida {

/// Positive values in rising order, spaced by ratios.
struct Stops {
    std::vector<double> values;

    Range range() const { return {values.front(), values.back()}; }
    int indexNear(double value) const;
    double nearest(double value) const { return values[indexNear(value)]; }
    /// So many clicks on, as far as they go. From between two, the first click is to the next.
    double turned(double value, int clicks) const;
};

/// These three go in thirds of a stop.
const Stops& fNumberStops();
const Stops& shutterStops();
const Stops& isoStops();
/// In millimetres, and in kelvins.
const Stops& focalLengthStops();
const Stops& whiteBalanceStops();

/// Such as "f/5.6".
std::string formatFNumber(double fNumber);
/// Such as "1/60" or "2.5", without the unit.
std::string formatShutter(double seconds);
/// Such as "+1.3".
std::string formatStops(double stops);
/// In a unit that suits it, or "∞".
std::string formatMetres(double metres, int digits = 3);

} // namespace lucida
