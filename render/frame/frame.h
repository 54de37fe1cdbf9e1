// One picture in the making: the average of its passes so far. The window and the command line both
// draw with this.
#pragma once

#include "render/frame/pass_drawing.h"
#include "render/frame/resolve.h"
#include "render/stereo/stereo.h"

namespace lucida {

class EyeWarp;
class Lens;

class Frame {
public:
    explicit Frame(Gpu& gpu);
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame();

    /// Starts a new picture. This and all below throw an Error if it cannot be drawn.
    void begin(const FrameRequest& request);

    /// Draws about `milliseconds` more of the current pass, and returns whether that completed it.
    /// Short draws keep a GPU's watchdog away and let other views have their turn.
    bool drawBand(double milliseconds);
    void drawPass();
    /// Begins, and draws every pass.
    void draw(const FrameRequest& request);

    int passesDone() const { return rightEye_ ? rightEye_->passesDone_ : passesDone_; }
    bool finished() const;

    /// What the user should know of the picture, such as that data is shown reduced.
    std::vector<std::string> notices() const;
    /// Of the latest pass. The time is what went to pixels, and not to preparation or geometry.
    double pixelMilliseconds() const;
    std::size_t triangles() const;
    const Tallies& tallies() const { return passes_.drawing().tallies; }
    std::size_t translucentFragments() const { return passes_.composite().fragments(); }
    /// Between passes only.
    Image read();
    LinearImage readLinear();
    /// Of an SLR, once a pass is done.
    std::optional<MeterReading> reading() const;
    std::shared_ptr<const Mask> sharpPixels() const;

    /// Lets go of the scene and of what it held on the GPU.
    void release();

    static std::vector<ShaderRecipe> recipes();

private:
    void beginEye(const FrameRequest& request);
    /// Returns false if the scene has what cannot be warped.
    bool beginWarped(const FrameRequest& request);
    Image readEye();
    LinearImage readLinearEye();
    void accumulate();
    PassSum passSum() const;

    Gpu& gpu_;
    PassDrawing passes_;
    std::unique_ptr<Lens> lens_; ///< For an SLR, which gathers the passes itself.
    /// In stereo this frame draws the left eye, and one of these two makes the right.
    std::optional<Stereo> stereo_;
    std::unique_ptr<Frame> rightEye_;
    std::unique_ptr<EyeWarp> warp_;
    gl::Target sum_;
    gl::Target latest_;
    gl::Target display_;
    int passesDone_ = 0;
    int passesWanted_ = 1;
    double lastStageMilliseconds_ = 0;
};

} // namespace lucida
