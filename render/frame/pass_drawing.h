// A scene that is readied for one camera, and the passes that are drawn of it, band by band.
#pragma once

#include "render/frame/composite.h"

namespace lucida {

class PassDrawing {
public:
    explicit PassDrawing(Gpu& gpu) : gpu_(gpu), composite_(gpu) {}

    /// With `keepsShadows`, the last request had the same scene, and a camera close to this one.
    void prepare(const FrameRequest& request, bool keepsShadows = false);
    void release();

    /// Draws about `milliseconds` more of the pass with that index, and returns whether that
    /// completed it.
    bool drawBand(int index, double milliseconds, gl::Target& target);
    bool isBetweenPasses() const { return rowsDone_ == 0 && region_ == 0; }

    const FrameRequest& request() const { return request_; }
    const Drawing& drawing() const { return drawing_; }
    const Composite& composite() const { return composite_; }
    /// The rest of the target is never drawn.
    const PixelRect& covered() const { return covered_; }
    /// What the latest pass spent on pixels, and not on preparation or geometry.
    double pixelMilliseconds() const { return pixelMilliseconds_; }

private:
    /// Readies the next region that the lists can hold, splitting it as need be.
    void beginRegion();
    void drawRows(const PixelRect& band, const gl::Target& target);

    Gpu& gpu_;
    FrameRequest request_;
    Drawing drawing_;
    Composite composite_;
    PixelRect covered_;
    /// They make up what is covered. There is one, unless its translucent fragments are too many.
    std::vector<PixelRect> regions_;
    std::size_t region_ = 0;
    int rowsDone_ = 0; ///< Of that region.
    /// Of the slowest band in the last pass, and in this one so far. The first guess is cautious.
    double millisecondsPerPixel_ = 2e-3;
    double slowestThisPass_ = 0;
    double pixelMilliseconds_ = 0;
};

} // namespace lucida
