#include "render/frame/projection.h"

#include <algorithm>

namespace lucida {

Projection::Projection(const Camera& camera, const Int2& size, const Box& bounds,
                       const Vec2& pixelOffset)
    : camera(camera), size(size) {
    const Mat3 toView = glm::transpose(camera.axes());
    worldToView = affine(toView, -(toView * camera.eye));
    const Range held = bounds.empty() ? Range{0, 0} : depthsOf(bounds);
    const double margin = std::max(bounds.diagonal() / 20, std::abs(held.high) * 1e-4);
    const double far = held.high > 0 ? held.high + margin : camera.distance();
    const double near =
        std::max(held.low - margin, isPerspective() ? std::min(far, camera.distance()) * 1e-4 : 0);
    depths = {near, far};

    const double pixel =
        camera.heightAtTarget() / size.y / (isPerspective() ? camera.distance() : 1);
    pixelToPlace = {pixel, pixel, (pixelOffset - axis()) * pixel};
    const Vec2 middle = pixelOffset + camera.shift * double(size.y);
    depthCode = isPerspective() ? Vec4(near, 0, 0, 1) : Vec4(far, near - far, 1, 0);
    const Vec4 w = isPerspective() ? Vec4(0, 0, -1, 0) : Vec4(0, 0, 0, 1);
    const Vec4 z = isPerspective() ? Vec4(0, 0, 0, near) : Vec4(0, 0, 1, far) / (far - near);
    viewToClip =
        glm::transpose(Mat4((Vec4(1 / pixel, 0, 0, 0) - w * middle.x) * (2.0 / size.x),
                            (Vec4(0, 1 / pixel, 0, 0) - w * middle.y) * (2.0 / size.y), z, w));
}

Range Projection::depthsOf(const Box& box) const {
    const Box seen = box.transformed(worldToView);
    return {-seen.high.z, -seen.low.z};
}

PixelRect Projection::rectOf(const Box& box) const {
    return rectOf(box, Mat4(1));
}

PixelRect Projection::rectOf(const Box& box, const Mat4& toWorld) const {
    if (box.empty())
        return {};
    const Mat4 toView = worldToView * toWorld;
    Box places;
    int behind = 0;
    for (const Vec3& corner : box.corners()) {
        const Vec3 seen = transformPoint(toView, corner);
        behind += seen.z >= 0 ? 1 : 0;
        places.extend(seen / pixelAt(-seen.z));
    }
    if (behind == 8 || (behind > 0 && isPerspective()))
        return {Int2(0), behind == 8 ? Int2(0) : size};
    const auto toPixel = [&](const Vec2& place) {
        return Int2(glm::clamp(place + axis(), Vec2(0), Vec2(size)));
    };
    return {toPixel(Vec2(places.low) - 1.0), toPixel(Vec2(places.high) + 2.0)};
}

std::array<Vec4, 5> Projection::planesAround(const PixelRect& area) const {
    const Mat4 rows = glm::transpose(viewToClip * worldToView);
    const Vec2 low = 2.0 * Vec2(area.low) / Vec2(size) - 1.0;
    const Vec2 high = 2.0 * Vec2(area.high) / Vec2(size) - 1.0;
    return {rows[0] - low.x * rows[3], high.x * rows[3] - rows[0], rows[1] - low.y * rows[3],
            high.y * rows[3] - rows[1], rows[3] - rows[2]};
}

void Projection::bind(gl::Program& program) const {
    program.set("pixelToPlace", pixelToPlace);
    program.set("depthCode", depthCode);
    program.set("perspective", isPerspective() ? 1.0 : 0.0);
    program.set("pictureSize", Vec2(size));
}

void Projection::bindModel(gl::Program& program, const Mat4& toWorld, double lift) const {
    const double shift = lift * pixelAt(1);
    const Mat4 nearer =
        isPerspective() ? Mat4(Mat3(1 / (1 + shift))) : affine(Mat3(1), {0, 0, shift});
    const Mat4 toView = worldToView * toWorld;
    const Mat3 normalToView = glm::transpose(glm::inverse(Mat3(toView)));
    program.set("modelToClip", viewToClip * nearer * toView);
    program.set("modelToView", toView);
    program.set("normalToView", normalToView / glm::length(normalToView[0]));
}

} // namespace lucida
