// One picture in the making: the average of its passes so far. The window and the command line both
// draw with this.
#pragma once

#include "render/frame/technique.h"

namespace lucida {

class Frame {
public:
    explicit Frame(Gpu& gpu) : gpu_(gpu) {}

    /// Starts a new picture. This and all below throw an Error if it cannot be drawn.
    void begin(const FrameRequest& request);

    /// Draws about `milliseconds` more of the current pass, and returns whether that completed it.
    /// Short draws keep a GPU's watchdog away and let other views have their turn.
    bool drawBand(double milliseconds);
    void drawPass();
    /// Begins, and draws every pass.
    void draw(const FrameRequest& request);

    int passesDone() const { return passesDone_; }
    bool finished() const {
        return passesDone_ >= request_.passes ||
               (passesDone_ > 0 && (drawables_.empty() || request_.slice));
    }

    /// What the user should know of the picture, such as that data is shown reduced.
    std::vector<std::string> notices() const;
    /// Between passes only.
    Image read();
    LinearImage readLinear();

    /// Lets go of the scene and of what it held on the GPU.
    void release();

    static std::vector<ShaderRecipe> recipes();

private:
    void reserve(gl::Target& target, const char* label, gl::Enum format);
    void accumulate();
    void resolve(const ShaderRecipe& recipe, const gl::Target& into);

    Gpu& gpu_;
    FrameRequest request_;
    std::vector<std::unique_ptr<Drawable>> drawables_; ///< Back to front.
    gl::Target sum_;
    gl::Target latest_;
    gl::Target display_;
    int passesDone_ = 0;
    int nextRow_ = 0;
    /// Of the slowest band in the last pass, and in this one so far. The first guess is cautious.
    double millisecondsPerPixel_ = 2e-3;
    double slowestThisPass_ = 0;
};

} // namespace lucida
