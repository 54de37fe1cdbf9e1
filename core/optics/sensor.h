// The formats of sensor, from a phone's to medium format.
#pragma once

#include "core/base/math.h"

#include <string>
#include <vector>

namespace lucida {

struct Sensor {
    std::string name = "full-frame";
    Vec2 size{36, 24}; ///< In millimetres.
    double pitch = 6;  ///< Of its photosites, in micrometres.

    double diagonal() const { return glm::length(size); }
    /// What a focal length is multiplied by to compare it with those of 36 × 24 mm.
    double cropFactor() const { return Sensor().diagonal() / diagonal(); }
    /// The widest blur that passes for sharp, in millimetres.
    double toleratedBlur() const { return diagonal() / 1500; }
    /// The millimetres that a picture covers. The sensor's width spans the longer side.
    Vec2 spanOf(double aspect) const {
        return aspect >= 1 ? Vec2(size.x, size.x / aspect) : Vec2(size.x * aspect, size.x);
    }

    bool operator==(const Sensor&) const = default;
};

/// From the smallest.
const std::vector<Sensor>& sensors();

} // namespace lucida
