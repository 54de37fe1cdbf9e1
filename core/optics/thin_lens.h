// The ideal thin lens. All lengths are in millimetres, and distances are along the axis from the
// lens.
#pragma once

#include "core/base/math.h"

namespace lucida {

struct ThinLens {
    double focalLength = 50;
    double fNumber = 5.6;
    double focusDistance = infinity;

    /// The focal length that puts the sensor at `imageDistance` with the focus at `focusDistance`.
    static double focalLengthFor(double imageDistance, double focusDistance);

    /// Throws an Error unless it forms an image.
    void check() const;

    double apertureDiameter() const { return focalLength / fNumber; }
    /// To the sensor. It grows as the focus comes closer, which narrows the view.
    double imageDistance() const;
    /// The degrees that a length across the middle of the sensor takes in.
    double angleOver(double length) const;
    /// The diameter on the sensor of the image of a point. It is negative in front of the focus.
    double circleOfConfusion(double distance) const;
    /// The nearest focus at which the horizon is blurred by no more than `tolerated`.
    double hyperfocalDistance(double tolerated) const;
    /// The distances at which the blur is within `tolerated`. The far one may be infinite.
    Range sharpRange(double tolerated) const;
};

} // namespace lucida
