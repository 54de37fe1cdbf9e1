// Something that light passes through, such as a volume.
#pragma once

#include "render/frame/gpu.h"
#include "render/frame/mover.h"
#include "render/frame/projection.h"

namespace lucida {

class FragmentLists;

/// A band of one of the progressive passes that are averaged into a picture.
struct Pass {
    int index = 0;
    Vec2 pixelOffset{0}; ///< From the centre of each pixel, by at most a half.
    PixelRect area{};
};

/// What else lies along the rays.
struct RayCompany {
    const Projection& view;
    const gl::Texture* opaqueDepths = nullptr; ///< Rays end there.
    FragmentLists* lists = nullptr;
    /// The target has a second attachment, for the nearness of what is seen through.
    bool veiled = false;

    void bind(gl::Program& program) const;
};

class Medium : public Mover {
public:
    /// Whether it gives a ray one colour at one depth, as an isosurface or a projection does.
    virtual bool isLayer() const = 0;
    /// Whether it has a way of its own to be drawn, which any layer has.
    virtual bool drawsAlone() const { return false; }
    /// Whether that way also serves among translucent surfaces. It is then given their lists, lit
    /// and in order, and shaders/cells/splat.frag tells what to make of them.
    virtual bool drawsAmongSurfaces() const { return false; }
    /// Draws it by itself, which is the fastest way. It writes linear, premultiplied colour to the
    /// bound target. Given lists, a layer appends a fragment to those instead.
    virtual void draw(const Pass& /*pass*/, const RayCompany& /*company*/) {}

    /// Unless it is a layer: what shaders/frame/media.frag samples it with, among other things.
    virtual ShaderPart component() const = 0;
    /// The draws that it needs there. Between them they own all of space, in order from the eye.
    virtual std::size_t partCount() const = 0;
    virtual void bind(gl::Program& program, const Pass& pass, std::size_t part) = 0;

    double step = 1;           ///< Between its samples, in scene units.
    double turnsPerSample = 1; ///< About how many turns of loops each takes.
};

/// Another way to draw a medium by itself, which leaves all else to that.
class StandIn : public Medium {
public:
    explicit StandIn(std::unique_ptr<Medium> medium) : original_(std::move(medium)) {
        bounds = original_->bounds;
        step = original_->step;
        turnsPerSample = original_->turnsPerSample;
    }

    bool isLayer() const override { return false; }
    bool drawsAlone() const override { return true; }
    bool drawsAmongSurfaces() const override { return true; }
    ShaderPart component() const override { return original_->component(); }
    std::size_t partCount() const override { return original_->partCount(); }
    void bind(gl::Program& program, const Pass& pass, std::size_t part) override {
        original_->bind(program, pass, part);
    }

protected:
    Medium& original() const { return *original_; }

private:
    std::unique_ptr<Medium> original_;
};

/// Sets the uniforms of shaders/frame/medium_cuts.glsl.
void bindMediumCuts(gl::Program& program, const std::vector<Cut>& cuts, const Camera& camera);

} // namespace lucida
