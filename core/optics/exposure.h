// How aperture, shutter and ISO turn the light of a scene into that of a picture, and how a camera
// chooses them. Luminances are in candelas a square metre.
#pragma once

#include "core/base/math.h"

namespace lucida {

/// What a correct exposure makes of the metered luminance, in linear light.
inline constexpr double midGrey = 0.18;
/// C of ISO 2720 for a flat receptor, in lux seconds. A mid-grey card then needs no other constant.
inline constexpr double meterConstant = 250;

/// Of a matt surface under so many lux.
double luminanceOf(double lux, double reflectance = midGrey);
/// The exposure value that suits a luminance.
double sceneValue(double luminance, double iso = 100);

struct Exposure {
    double fNumber = 5.6;
    double shutter = 1.0 / 60; ///< In seconds.
    double iso = 400;

    /// The exposure value of the aperture and the shutter.
    double value() const;
    /// The linear light in the picture for each unit of luminance.
    double gain() const;
    /// By how many stops it renders that luminance brighter than mid-grey.
    double errorFor(double luminance) const { return sceneValue(luminance, iso) - value(); }

    bool operator==(const Exposure&) const = default;
};

/// In the order of the choices of `camera.mode`. Each is named for what the user sets.
enum class ExposureMode { Manual, Aperture, Shutter, Program };

inline bool choosesAperture(ExposureMode mode) {
    return mode == ExposureMode::Shutter || mode == ExposureMode::Program;
}
inline bool choosesShutter(ExposureMode mode) {
    return mode == ExposureMode::Aperture || mode == ExposureMode::Program;
}
/// The mode that leaves the user those that it did, and also those that are taken.
ExposureMode takingOver(ExposureMode mode, bool aperture, bool shutter);

/// `dialled`, with what the mode chooses set for an error of `compensation` stops, without steps,
/// as far as the dials go. The program opens up to f/2 to keep the shutter at `steadyShutter`, and
/// shares any more light between the two.
Exposure settle(const Exposure& dialled, ExposureMode mode, double luminance, double compensation,
                double steadyShutter);

} // namespace lucida
