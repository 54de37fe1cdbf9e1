// What each dial of the camera shows, and what turning it does.
#pragma once

#include "core/optics/camera_settings.h"

namespace lucida {

enum class DialName {
    Mode,
    Aperture,
    Shutter,
    Iso,
    Compensation,
    FocalLength,
    Focus,
    WhiteBalance
};

struct DialFace {
    std::string text;
    double position = 0;    ///< In clicks.
    bool automatic = false; ///< The camera is choosing it.
};

/// Both functions take settings whose dialled exposure is the one in use.
struct DialSpec {
    std::string caption;
    std::string help;
    DialFace (*face)(const CameraSettings&) = nullptr;
    /// Turning what the camera was choosing takes that over.
    void (*turn)(CameraSettings&, int clicks) = nullptr;
};

/// In the order of DialName.
const std::vector<DialSpec>& dials();

/// Such as "1/60 s", "f/5.6" and "ISO 400".
std::vector<std::string> describeExposure(const Exposure& exposure);

} // namespace lucida
