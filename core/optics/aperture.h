// The opening that the blades of a lens leave, and even samples of it and of the shutter's time.
#pragma once

#include "core/base/math.h"

#include <vector>

namespace lucida {

/// A regular polygon with the area of the unit circle and a corner at the top. With fewer than
/// three blades it is that circle.
class Aperture {
public:
    explicit Aperture(int blades);

    int blades() const { return blades_; }
    /// To its corners.
    double reach() const { return glm::length(corners_[0]); }
    /// It has `share` of the area nearer to the middle, and is `turn` of the way round. Even pairs
    /// give even points.
    Vec2 pointAt(double share, double turn) const;
    /// What is open of the line at a height. Its width is negative if nothing is.
    Range chordAt(double y) const;

private:
    int blades_;
    std::vector<Vec2> corners_; ///< Anticlockwise, with the first again at the end.
};

struct LensSample {
    Vec2 place{0};     ///< In the aperture.
    double moment = 0; ///< From 0 as the shutter opens to 1 as it closes.
};

/// One of `count`. Together they cover the aperture evenly, with one in each equal span of
/// time, and the first few are already spread out.
LensSample lensSample(const Aperture& aperture, int index, int count);

} // namespace lucida
