// What is wrong with a picture, and settings that would put it right.
#pragma once

#include "core/optics/camera_settings.h"

#include <optional>

namespace lucida {

struct Remedy {
    std::string label; ///< What it changes, such as "1/250 s, ISO 800".
    CameraSettings settings;
};

struct Advice {
    enum class Fault { Exposure, Focus, Shake, Highlights, Motion, Diffraction, Noise };

    Fault fault;
    std::string text;
    std::vector<Remedy> remedies{}; ///< Each is enough by itself.
};

/// The gravest first. `subject` is in metres, as Shot has it.
std::vector<Advice> adviceOn(const CameraSettings& settings, const MeterReading& reading,
                             std::optional<double> subject);

} // namespace lucida
