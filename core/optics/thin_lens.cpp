#include "core/optics/thin_lens.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <cmath>
#include <fmt/core.h>

namespace lucida {

double ThinLens::focalLengthFor(double imageDistance, double focusDistance) {
    return 1 / (1 / imageDistance + 1 / focusDistance);
}

void ThinLens::check() const {
    if (!(fNumber > 0))
        throw Error("the f-number must be above zero");
    if (!(focalLength > 0))
        throw Error("the focal length must be above zero");
    if (!(focusDistance > focalLength))
        throw Error(fmt::format("a lens of {} mm cannot focus at {} m: camera.focus-distance must "
                                "be longer than camera.focal-length",
                                formatNumber(focalLength), formatNumber(focusDistance / 1000)));
}

double ThinLens::imageDistance() const {
    return 1 / (1 / focalLength - 1 / focusDistance);
}

double ThinLens::angleOver(double length) const {
    return glm::degrees(2 * std::atan(length / (2 * imageDistance())));
}

// With the aperture A, the sensor at v, the focus at s and the point at d, c = A v (1/s - 1/d).
double ThinLens::circleOfConfusion(double distance) const {
    return apertureDiameter() * imageDistance() * (1 / focusDistance - 1 / distance);
}

double ThinLens::hyperfocalDistance(double tolerated) const {
    return focalLength * (1 + apertureDiameter() / tolerated);
}

Range ThinLens::sharpRange(double tolerated) const {
    const double slack = tolerated / (apertureDiameter() * imageDistance());
    const double nearness = 1 / focusDistance;
    return {1 / (nearness + slack), nearness > slack ? 1 / (nearness - slack) : infinity};
}

} // namespace lucida
