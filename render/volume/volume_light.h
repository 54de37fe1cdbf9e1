// The scene's lights and surroundings as they arrive within a volume. Each pass of a picture takes
// other directions from the surroundings and another point of each light, so their mean has soft
// shadows and smooth ambient light.
#pragma once

#include "core/deform/warp.h"
#include "core/volume/light_field.h"
#include "render/light/environment.h"
#include "render/volume/ray_setup.h"

namespace lucida {

struct Classifier;

class VolumeLight {
public:
    /// Of the lights, the strongest at the volume. Each takes as long as a direction, or a lamp
    /// six.
    static constexpr std::size_t mostLights = 8;

    /// `box` is in the grid's indices.
    VolumeLight(Gpu& gpu, const PlacedGrid& grid, const PlacedNode& placed, const Box& box,
                const std::shared_ptr<const Classifier>& classifier, const Warp& warp);

    /// Sets the uniforms of shaders/volume/shadows.glsl.
    void bind(gl::Program& program, int pass, const Mat3& lightingToView);

private:
    void draw(int pass);
    /// The factor on the key light's strength that a full texel stands for.
    double keyFalloff() const;

    const FrameRequest& request_;
    Mat4 indexToWorld_;
    Environment environment_;
    Vec3 centre_;
    std::vector<Light> lights_; ///< The key light first.
    std::shared_ptr<const ShadowGrid> grid_;
    std::optional<int> pass_;
    gl::Texture field_;
};

} // namespace lucida
