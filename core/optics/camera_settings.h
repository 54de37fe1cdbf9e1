// All that is set on an SLR, and what its meter then finds.
#pragma once

#include "core/optics/exposure.h"
#include "core/optics/sensor.h"
#include "core/optics/thin_lens.h"

namespace lucida {

/// In the order of the choices of `camera.metering`.
enum class Metering { Average, CentreWeighted, Spot };

/// Of the spot meter, in heights of the picture.
inline constexpr double spotRadius = 0.07;

struct CameraSettings {
    Sensor sensor{};
    double focalLength = 50; ///< In millimetres.
    double focusMetres = 3;
    bool autofocus = false;
    Vec2 focusPoint{0}; ///< From the middle, in heights of the picture.
    ExposureMode mode = ExposureMode::Aperture;
    Exposure dialled{};
    double compensation = 0; ///< In stops.
    Metering metering = Metering::CentreWeighted;
    double whiteBalance = 6500; ///< In kelvins.
    int blades = 9;
    bool noise = true;
    bool vignetting = false;
    bool distortion = false;
    bool diffraction = false;
    bool shake = false;

    ThinLens lensAt(double fNumber) const { return {focalLength, fNumber, 1000 * focusMetres}; }
    /// With the dialled f-number, which is not always the one in use.
    ThinLens lens() const { return lensAt(dialled.fNumber); }
    /// In metres: the nearest that the dials go.
    double closestFocus() const { return 1.001 * focalLength / 1000; }
    /// The longest that can be held by hand.
    double steadyShutter() const { return 1 / (focalLength * sensor.cropFactor()); }
    Exposure exposureFor(double luminance) const {
        return settle(dialled, mode, luminance, compensation, steadyShutter());
    }
    /// In metres.
    Range sharpRangeAt(double fNumber) const {
        const Range range = lensAt(fNumber).sharpRange(sensor.toleratedBlur());
        return {range.low / 1000, range.high / 1000};
    }

    bool operator==(const CameraSettings&) const = default;
};

/// What a camera measures as it takes a picture.
struct MeterReading {
    double luminance = 0; ///< In candelas a square metre.
    Exposure exposure{};  ///< That was used.
    /// The way that the faster of the things in view move over the sensor while it is open, in
    /// millimetres.
    double streak = 0;
    /// The luminance that the brightest tenth of the subject passes, in its strongest colour.
    double highlight = 0;
};

} // namespace lucida
