// What lights a scene besides its lamps: the studio, the sky or a panorama.
#pragma once

#include "core/light/light_node.h"
#include "render/frame/gpu.h"
#include "render/frame/request.h"

namespace lucida {

struct GpuSurroundings;

class Environment {
public:
    Environment() = default;
    Environment(Gpu& gpu, const FrameRequest& request);

    /// Its directional lights. Only the first may cast shadows.
    const std::vector<Light>& rig() const { return rig_; }
    bool hasAmbient() const { return surroundings_ || above_ != Vec3(0); }
    bool hasBackdrop() const { return surroundings_ && backdrop_; }
    bool isPanorama() const { return surroundings_ != nullptr; }

    /// The light from around a direction of the scene, blurred as a matt surface takes it, in white
    /// levels.
    Vec3 ambientFrom(const Vec3& direction) const;

    /// Sets the uniforms of shaders/light/environment.glsl, and those of the rig.
    void bind(gl::Program& program) const;
    /// Within the scissor, if there is one to show.
    void drawBackdrop(Gpu& gpu, const FrameRequest& request, const Vec2& pixelOffset) const;
    static ShaderRecipe backdropRecipe() {
        return {.fragment = {"light/backdrop.frag"}, .mayForward = true};
    }

private:
    void setUpStudio(const Scene& scene, bool keyOnly);

    Mat3 viewToWorld_{1};
    Mat3 viewToEnvironment_{1};
    bool backdrop_ = false;
    double strength_ = 0; ///< In white levels.
    std::vector<Light> rig_;
    Vec3 above_{0};
    Vec3 below_{0};
    std::shared_ptr<const GpuSurroundings> surroundings_;
};

} // namespace lucida
