#include "render/light/shadow_maps.h"

#include "core/light/lighting_properties.h"
#include "render/surface/caps.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

/// The share of a map's side that shaders/light/shadows.glsl may read past the point that it
/// shades.
constexpr double border = 0.075;

/// In axes whose z points at the light: the part of the scene that the view shows.
Box seenFrom(const Mat3& axes, const Projection& view, Range depths) {
    const Mat4 viewToAxes = Mat4(glm::transpose(axes)) * glm::inverse(view.worldToView);
    Box box;
    for (const double depth : {std::max(depths.low, 0.0), depths.high}) {
        const double pixel = view.pixelAt(depth);
        box.extend(Box{
            {-view.axis() * pixel, -depth},
            {(Vec2(view.size) - view.axis()) * pixel,
             -depth}}.transformed(viewToAxes));
    }
    return box;
}

/// Covers the casters only as far as their shadows can be seen, so that zooming in sharpens them.
Camera directionalCamera(const Light& light, const Projection& view, const Box& casters) {
    const Mat3 axes = axesAround(-light.direction);
    const Box all = casters.transformed(Mat4(glm::transpose(axes)));
    // From very close, a map that reached to the far background would have texels as large as the
    // view.
    constexpr double farthestShadow = 40;
    const double reach = view.isPerspective()
                             ? farthestShadow * std::max(view.camera.distance(), view.depths.low)
                             : infinity;
    const Box seen = seenFrom(axes, view, {view.depths.low, std::min(view.depths.high, reach)});
    const Vec2 low = glm::clamp(Vec2(seen.low), Vec2(all.low), Vec2(all.high));
    const Vec2 high = glm::clamp(Vec2(seen.high), Vec2(all.low), Vec2(all.high));
    const double width = std::max({high.x - low.x, high.y - low.y, all.diagonal() * 1e-4});
    const Vec3 target = axes * Vec3((low + high) / 2.0, all.high.z);
    return {.eye = target + axes[2] * all.diagonal(),
            .target = target,
            .up = axes[1],
            .parallelHeight = width / (1 - border)};
}

std::vector<Camera> camerasOf(const Light& light, const Projection& view, const Box& casters) {
    if (light.type == LightType::Directional)
        return {directionalCamera(light, view, casters)};
    const auto towards = [&](const Vec3& direction, const Vec3& up, double halfSlope) {
        return Camera{.eye = light.position,
                      .target = light.position + direction * casters.diagonal(),
                      .up = up,
                      .fovDegrees = glm::degrees(2 * std::atan(halfSlope / (1 - 2 * border)))};
    };
    if (light.type == LightType::Spot)
        return {towards(light.direction, axesAround(light.direction)[1],
                        std::tan(std::acos(light.coneCosines.low)))};
    std::vector<Camera> faces;
    const Mat3 axes = view.camera.axes();
    for (int face = 0; face < 6; ++face)
        faces.push_back(
            towards(axes[face / 2] * (face % 2 ? -1.0 : 1.0), axes[(face / 2 + 1) % 3], 1));
    return faces;
}

} // namespace

void ShadowMaps::reserve(Gpu& gpu, int side, int layers) {
    if (side <= heldSide_ && layers <= std::ssize(framebuffers_))
        return;
    framebuffers_.clear();
    heldSide_ = side;
    maps_ = gl::Texture::layered("shadow maps", GL_DEPTH_COMPONENT32F, Int2(side), layers);
    gpu.check();
    for (int layer = 0; layer < layers; ++layer)
        framebuffers_.emplace_back("shadow map", nullptr, &maps_, layer);
}

void ShadowMaps::draw(Gpu& gpu, const FrameRequest& request, const Projection& view,
                      const Drawing& drawing, const std::vector<Light>& lights) {
    Box casters;
    for (const auto& surface : drawing.surfaces)
        if (surface->mayCastShadows())
            casters.extend(surface->bounds);
    // The tiles of a picture must all have the same shadows.
    Projection whole(request.wholeCamera(), request.wholeSize(), casters);
    whole.depths = view.depths;
    std::vector<Camera> cameras;
    for (const Light& light : lights)
        std::ranges::copy(camerasOf(light, whole, casters), std::back_inserter(cameras));

    // All of them together stay within 1 GiB, which is also the most that Mesa gives a texture.
    const double affordable = std::sqrt(250e6 / double(cameras.size()));
    side_ =
        int(std::min(request.scene.root().get(lighting_property::shadowResolution), affordable));
    if (request.coarseness > 1)
        side_ = std::min(side_, std::max(request.size.y, 128));
    reserve(gpu, side_, int(cameras.size()));

    seen_.clear();
    for (std::size_t layer = 0; layer < cameras.size(); ++layer) {
        const Projection& seen = seen_.emplace_back(cameras[layer], Int2(side_), casters);
        const PixelRect map{Int2(0), seen.size};
        framebuffers_[layer].bind(seen.size);
        if (side_ < heldSide_)
            gl::scissor(map);
        glClear(GL_DEPTH_BUFFER_BIT);
        SurfacePass pass(gpu, request, seen, SurfaceOutput::Shadow, framebuffers_[layer]);
        drawWithCaps(drawing.surfaces, pass, map, windings_);
    }
}

void ShadowMaps::follow(const Projection& view) {
    const Mat4 clipToMap = affine(scaling({0.5, 0.5, 1}), {0.5, 0.5, 0});
    views_.clear();
    for (const Projection& seen : seen_) {
        const Mat4 viewToMap =
            clipToMap * seen.viewToClip * seen.worldToView * glm::inverse(view.worldToView);
        views_.insert(views_.end(),
                      {viewToMap[0], viewToMap[1], viewToMap[2], viewToMap[3], seen.depthCode,
                       Vec4(seen.isPerspective() ? 1 : 0, 1 / (side_ * seen.pixelAt(1)), 0, 0)});
    }
    viewTexture_ = {"shadow views", GL_RGBA32F, std::as_bytes(std::span(views_))};
}

void ShadowMaps::bind(gl::Program& program) const {
    program.set("shadowMaps", maps_);
    program.set("shadowViews", viewTexture_);
    program.set("keyToMap", Mat4(views_[0], views_[1], views_[2], views_[3]));
    program.set("keyDepthCode", Vec4(views_[4]));
    program.set("keyMapsPerUnit", double(views_[5].y));
    program.set("shadowTexelSize", 1.0 / heldSide_);
    program.set("shadowSide", double(side_));
}

} // namespace lucida
