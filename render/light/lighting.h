// All that lights the surfaces of one frame, and the variant of shaders/light/shade.glsl for it.
#pragma once

#include "render/light/environment.h"
#include "render/light/lamp_tiles.h"
#include "render/light/shadow_maps.h"

namespace lucida {

class Lighting {
public:
    explicit Lighting(Gpu& gpu) : gpu_(gpu) {}

    /// Draws the shadow maps, unless it keeps those of the last request. The request must last
    /// until `release`. May add notices to the drawing.
    void begin(const FrameRequest& request, const Projection& view, Drawing& drawing,
               bool keepsShadows);
    void release();

    /// Occlusion and the ground are for opaque surfaces only.
    std::vector<std::string> defines(bool opaque) const;
    static std::vector<std::vector<std::string>> allDefines();
    void bind(gl::Program& program, int pass) const;
    bool hasBackdrop() const { return environment_.hasBackdrop(); }
    void drawBackdrop(const Vec2& pixelOffset) const {
        environment_.drawBackdrop(gpu_, *request_, pixelOffset);
    }

private:
    struct Variant {
        std::size_t rigLights = 0;
        bool ambient = false;
        bool panorama = false;
        bool keyShadow = false;
        bool lamps = false;
        bool lampShadows = false;
        bool occlusion = false;
        bool ground = false;

        std::vector<std::string> defines() const;
    };

    Gpu& gpu_;
    const FrameRequest* request_ = nullptr;
    Variant variant_;
    int work_ = 0;
    Environment environment_;
    LampTiles lamps_;
    ShadowMaps shadows_;
    gl::Texture facetAlbedos_;
};

} // namespace lucida
