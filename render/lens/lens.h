// The SLR, as the last stage of a frame. Its first pass is through a pinhole: that is metered, and
// blurred into the live picture. Each later pass is through another point of the aperture at
// another moment, and their mean takes over. docs/camera.md describes the method.
#pragma once

#include "render/lens/darkroom.h"
#include "render/lens/defocus.h"
#include "render/lens/streaks.h"

namespace lucida {

class Lens {
public:
    static constexpr int maxPixels = 1 << 25;

    /// Throws an Error if the camera can form no picture.
    void begin(const FrameRequest& request);
    void release() { request_ = {}; }

    /// Whether all passes show the scene at one moment.
    bool isStill() const { return still_; }
    /// For a pass after the first.
    FrameRequest nextRequest() const;
    /// The next pass, which has just been drawn into `target`.
    void take(const PassDrawing& passes, const gl::Target& target);

    Image print() { return darkroom_.print(gathered(), development_); }
    LinearImage linear() { return darkroom_.linear(gathered(), development_); }

    const MeterReading& reading() const { return reading_; }
    /// Not 0 where the pinhole saw something within the sharp range. It is null unless that is
    /// asked for.
    const std::shared_ptr<const Mask>& sharpPixels() const { return sharp_; }

private:
    const CameraSettings& settings() const { return development_.photography.settings; }
    int sampleCount() const { return request_.passes - 1; }
    /// The share of the aperture's width that each later pass is still blurred by, to meet its
    /// neighbours.
    double residualAperture() const;
    /// In scene units.
    double apertureRadius() const;
    double focusDistance() const;
    /// Of the view, from bottom to top.
    double slope() const { return request_.camera.heightAtTarget() / request_.camera.distance(); }

    LensSample nextSample() const;
    void meter();
    void findSharpPixels();
    /// `open` is in seconds from the opening of the shutter, and the pass was drawn at `moment`.
    void blur(const PassDrawing& passes, double aperture, Range open, double moment,
              LightPlane& result);
    const LightPlane& gathered();

    FrameRequest request_;
    double metresPerUnit_ = 1;
    bool still_ = true;
    int taken_ = 0;
    MeterReading reading_;
    Development development_;
    std::shared_ptr<const Mask> sharp_;
    Plate plate_;
    Defocus defocus_;
    Streaks streaks_;
    Darkroom darkroom_;
    LightPlane live_;
    LightPlane sum_;
    LightPlane latest_;
    LightPlane scratch_;
    LightPlane alphas_;
    LightPlane streaked_;
};

} // namespace lucida
