// A camera as the rasterizer and shaders/common/view.glsl see it. All that is drawn is first taken
// to the camera's axes in doubles, so floats stay small however far the data is from the origin.
#pragma once

#include "core/scene/camera.h"
#include "render/gl/program.h"

namespace lucida {

struct Projection {
    Projection() = default;
    /// Its depths take in all of `bounds` that is in front of the eye. Each pixel is sampled at
    /// `pixelOffset` from its centre.
    Projection(const Camera& camera, const Int2& size, const Box& bounds,
               const Vec2& pixelOffset = Vec2(0));

    bool isPerspective() const { return !camera.parallelHeight; }
    /// The pixel that the camera's axis passes through.
    Vec2 axis() const { return Vec2(size) / 2.0 - camera.shift * double(size.y); }
    /// Boxes are in the scene.
    Range depthsOf(const Box& box) const;
    /// All the pixels that may show any of the box, at any offset.
    PixelRect rectOf(const Box& box) const;
    /// The same for a box in coordinates of its own.
    PixelRect rectOf(const Box& box, const Mat4& toWorld) const;
    /// The width of a pixel in scene units.
    double pixelAt(double depth) const { return pixelToPlace.x * (isPerspective() ? depth : 1); }
    /// In the scene: planes that have all that shows in `area` on their positive sides.
    std::array<Vec4, 5> planesAround(const PixelRect& area) const;

    void bind(gl::Program& program) const;
    /// Sets the matrices of a vertex shader. `lift` brings what it draws towards the eye by so many
    /// pixels, in the same place in the picture.
    void bindModel(gl::Program& program, const Mat4& toWorld, double lift) const;

    Camera camera;
    Int2 size{1};
    Mat4 worldToView{1};
    Mat4 viewToClip{1};
    Range depths{1, 2};
    Vec4 pixelToPlace{0};
    Vec4 depthCode{0};
};

} // namespace lucida
