#include "core/optics/exposure.h"

#include "core/optics/stops.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lucida {

double luminanceOf(double lux, double reflectance) {
    return lux * reflectance / std::numbers::pi;
}

double sceneValue(double luminance, double iso) {
    constexpr double darkest = 1e-12;
    return std::log2(std::max(luminance, darkest) * iso / luminanceOf(meterConstant));
}

double Exposure::value() const {
    return std::log2(fNumber * fNumber / shutter);
}

double Exposure::gain() const {
    return std::numbers::pi * shutter * iso / (meterConstant * fNumber * fNumber);
}

ExposureMode takingOver(ExposureMode mode, bool aperture, bool shutter) {
    using enum ExposureMode;
    const bool setsShutter = shutter || !choosesShutter(mode);
    if (aperture || !choosesAperture(mode))
        return setsShutter ? Manual : Aperture;
    return setsShutter ? Shutter : Program;
}

Exposure settle(const Exposure& dialled, ExposureMode mode, double luminance, double compensation,
                double steadyShutter) {
    const double ratio = std::exp2(sceneValue(luminance, dialled.iso) - compensation); // N² / t.
    const Range apertures = fNumberStops().range();
    const Range shutters = shutterStops().range();
    Exposure chosen = dialled;
    if (mode == ExposureMode::Program) {
        constexpr double widest = 2;
        const double spare = std::max(ratio * steadyShutter / (widest * widest), 1.0);
        const Range reachable{std::sqrt(ratio * shutters.low), std::sqrt(ratio * shutters.high)};
        chosen.fNumber = apertures.clamp(reachable.clamp(widest * std::pow(spare, 0.25)));
    } else if (mode == ExposureMode::Shutter) {
        chosen.fNumber = apertures.clamp(std::sqrt(ratio * dialled.shutter));
    }
    if (choosesShutter(mode))
        chosen.shutter = shutters.clamp(chosen.fNumber * chosen.fNumber / ratio);
    return chosen;
}

} // namespace lucida
