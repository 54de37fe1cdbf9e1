// The depths of the scene as each light that casts shadows sees it.
#pragma once

#include "core/light/light_node.h"
#include "render/frame/technique.h"

namespace lucida {

class ShadowMaps {
public:
    /// A point light takes six, and any other one.
    static constexpr int mostLayers = 32;
    static int layersFor(const Light& light) { return light.type == LightType::Point ? 6 : 1; }

    /// Draws maps for the lights, in their order. They must not need more than `mostLayers`.
    void draw(Gpu& gpu, const FrameRequest& request, const Projection& view, const Drawing& drawing,
              const std::vector<Light>& lights);
    /// Readies them for shading what a camera sees.
    void follow(const Projection& view);
    /// Sets the uniforms of shaders/light/shadows.glsl.
    void bind(gl::Program& program) const;

private:
    void reserve(Gpu& gpu, int side, int layers);

    int side_ = 0;
    int heldSide_ = 0; ///< Previews use a corner of the same maps.
    gl::Texture maps_;
    std::vector<Projection> seen_; ///< By each map.
    std::vector<gl::Framebuffer> framebuffers_;
    std::vector<glm::vec4> views_; ///< Six for each map, as shaders/light/lamps.glsl reads them.
    gl::Texture viewTexture_;
    gl::Target windings_;
};

} // namespace lucida
