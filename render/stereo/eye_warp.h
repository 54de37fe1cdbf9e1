// Both eyes from the passes of the left one, as the last stage of a frame. Opaque surfaces and each
// translucent layer move by their own depth (after A. Schollmeyer's hybrid warp).
#pragma once

#include "render/lens/plate.h"
#include "render/stereo/stereo.h"

namespace lucida {

class EyeWarp {
public:
    /// Returns what is to be drawn: the left eye, wider by what only the right one has in its
    /// frame.
    FrameRequest begin(const FrameRequest& both, const Stereo& stereo);
    /// The next pass, which has just been drawn into `target`.
    void take(const PassDrawing& passes, const gl::Target& target);

    Image print(Eye eye) const;
    LinearImage linear(Eye eye) const;

private:
    int margin_ = 0;
    int taken_ = 0;
    /// A surface moves by the first, less the second over its depth.
    float shiftAtHorizon_ = 0;
    float shiftPerNearness_ = 0;
    Plate plate_;
    std::array<LightPlane, 2> sums_;
};

} // namespace lucida
