#include "core/optics/dials.h"

#include "core/base/text.h"
#include "core/optics/stops.h"

#include <algorithm>
#include <cmath>

namespace lucida {
namespace {

DialSpec modeDial() {
    // As on a camera: P, S, A, M.
    static constexpr std::array order{ExposureMode::Program, ExposureMode::Shutter,
                                      ExposureMode::Aperture, ExposureMode::Manual};
    static constexpr auto indexOf = [](ExposureMode mode) {
        return int(std::ranges::find(order, mode) - order.begin());
    };
    return {"Mode",
            "P: the camera chooses aperture and shutter. S: you set the shutter. A: you set the "
            "aperture. M: you set both.",
            [](const CameraSettings& s) {
                return DialFace{std::string(1, "PSAM"[indexOf(s.mode)]), 3.0 * indexOf(s.mode)};
            },
            [](CameraSettings& s, int clicks) {
                s.mode = order[std::clamp(indexOf(s.mode) + clicks, 0, 3)];
            }};
}

DialSpec apertureDial() {
    return {"Aperture", "A higher f-number lets in less light, and leaves more sharp.",
            [](const CameraSettings& s) {
                return DialFace{formatFNumber(s.dialled.fNumber), 6 * std::log2(s.dialled.fNumber),
                                choosesAperture(s.mode)};
            },
            [](CameraSettings& s, int clicks) {
                s.dialled.fNumber = fNumberStops().turned(s.dialled.fNumber, clicks);
                s.mode = takingOver(s.mode, true, false);
            }};
}

DialSpec shutterDial() {
    return {"Shutter", "A faster shutter lets in less light, and freezes motion.",
            [](const CameraSettings& s) {
                return DialFace{formatShutter(s.dialled.shutter) +
                                    (s.dialled.shutter < 0.29 ? "" : " s"),
                                -3 * std::log2(s.dialled.shutter), choosesShutter(s.mode)};
            },
            [](CameraSettings& s, int clicks) {
                s.dialled.shutter = shutterStops().turned(s.dialled.shutter, -clicks);
                s.mode = takingOver(s.mode, false, true);
            }};
}

DialSpec isoDial() {
    return {"ISO", "A higher speed needs less light, and is noisier.",
            [](const CameraSettings& s) {
                return DialFace{std::to_string(std::lround(s.dialled.iso)),
                                3 * std::log2(s.dialled.iso)};
            },
            [](CameraSettings& s, int clicks) {
                s.dialled.iso = isoStops().turned(s.dialled.iso, clicks);
            }};
}

DialSpec compensationDial() {
    return {"± EV", "How many stops brighter than mid-grey the meter aims.",
            [](const CameraSettings& s) {
                return DialFace{formatStops(s.compensation), 3 * s.compensation};
            },
            [](CameraSettings& s, int clicks) {
                s.compensation =
                    std::clamp(std::round(3 * s.compensation) + clicks, -15.0, 15.0) / 3;
            }};
}

DialSpec focalLengthDial() {
    return {"Lens", "The focal length in millimetres. A longer lens takes in less, and blurs more.",
            [](const CameraSettings& s) {
                return DialFace{formatNumber(s.focalLength, 4), 4 * std::log2(s.focalLength)};
            },
            [](CameraSettings& s, int clicks) {
                s.focalLength = focalLengthStops().turned(s.focalLength, clicks);
                s.focusMetres = std::max(s.focusMetres, s.closestFocus());
            }};
}

void turnFocus(CameraSettings& s, int clicks) {
    constexpr double horizon = 1e-9;
    for (int i = 0; i < std::abs(clicks); ++i) {
        // A click is about the depth of the sharp range, in one over the distance.
        const double nearness = 1 / s.focusMetres;
        const double depth = 2 * (1 / s.sharpRangeAt(s.dialled.fNumber).low - nearness);
        const double step =
            std::clamp(depth, 0.01 * nearness, std::max(0.12 * nearness, depth / 8));
        s.focusMetres =
            std::max(1 / std::max(nearness - glm::sign(clicks) * step, horizon), s.closestFocus());
    }
    s.autofocus = false;
}

DialSpec focusDial() {
    return {"Focus", "The distance that is sharp. Turning it switches the autofocus off.",
            [](const CameraSettings& s) {
                return DialFace{formatMetres(s.focusMetres), 30 * std::log2(s.focusMetres),
                                s.autofocus};
            },
            turnFocus};
}

DialSpec whiteBalanceDial() {
    return {"White", "The colour temperature of the light that comes out neutral.",
            [](const CameraSettings& s) {
                return DialFace{std::to_string(std::lround(s.whiteBalance)) + "K",
                                7 * std::log2(s.whiteBalance)};
            },
            [](CameraSettings& s, int clicks) {
                s.whiteBalance = whiteBalanceStops().turned(s.whiteBalance, clicks);
            }};
}

} // namespace

const std::vector<DialSpec>& dials() {
    static const std::vector<DialSpec> all{modeDial(),  apertureDial(),     shutterDial(),
                                           isoDial(),   compensationDial(), focalLengthDial(),
                                           focusDial(), whiteBalanceDial()};
    return all;
}

std::vector<std::string> describeExposure(const Exposure& exposure) {
    return {formatShutter(exposure.shutter) + " s", formatFNumber(exposure.fNumber),
            "ISO " + std::to_string(std::lround(exposure.iso))};
}

} // namespace lucida
