#include "render/lens/plate.h"

#include "core/base/color.h"
#include "core/scene/scene_properties.h"

#include <algorithm>
#include <epoxy/gl.h>

namespace lucida {
namespace {

/// Into the same place in the plane.
template <class Value>
void download(const gl::Texture& texture, const PixelRect& area, GLenum format, GLenum type,
              Plane<Value>& plane) {
    if (area.empty())
        return;
    glPixelStorei(GL_PACK_ROW_LENGTH, plane.size().x);
    glGetTextureSubImage(texture.name(), 0, area.low.x, area.low.y, 0, area.size().x, area.size().y,
                         1, format, type, GLsizei(sizeof(Value) * plane.size().x * area.size().y),
                         plane[area.low.y] + area.low.x);
    glPixelStorei(GL_PACK_ROW_LENGTH, 0);
}

/// Fills what a row has outside the area, and returns the rest.
template <class Value>
Span fillAround(Plane<Value>& plane, int y, const PixelRect& area, const Value& value) {
    const Span inside = !area.empty() && y >= area.low.y && y < area.high.y
                            ? Span{area.low.x, area.high.x}
                            : Span();
    std::fill(plane[y], plane[y] + inside.low, value);
    std::fill(plane[y] + inside.high, plane[y] + plane.size().x, value);
    return inside;
}

/// No more than this gets through, so that one infinite pixel cannot spread over the picture.
constexpr float brightest = 1e6;

} // namespace

void Plate::read(const PassDrawing& passes, const gl::Target& target) {
    const FrameRequest& request = passes.request();
    const Composite& composite = passes.composite();
    const bool tagged = !passes.drawing().movers.empty();
    const PixelRect& opaque = composite.opaqueArea();
    light.resize(request.size);
    nearness.resize(request.size);
    tags.resize(tagged ? request.size : Int2(0));
    download(target.texture(), passes.covered(), GL_RGBA, GL_FLOAT, light);
    download(composite.opaqueDepths(), opaque, GL_DEPTH_COMPONENT, GL_FLOAT, nearness);
    if (tagged)
        download(composite.tags(), opaque, GL_RED_INTEGER, GL_INT, tags);

    const Lanes background =
        request.transparent
            ? Lanes{}
            : toLanes({srgbToLinear(request.scene.root().get(scene_property::background)), 1});
    const auto nearnessPerZ = float(1 / composite.view().depths.low);
    forEachStrip(request.size.y, [&](Span rows) {
        for (int y = rows.low; y < rows.high; ++y) {
            const Span covered = fillAround(light, y, passes.covered(), background);
            for (Lanes& pixel : std::span(light[y] + covered.low, light[y] + covered.high)) {
                pixel = leastOf(greatestOf(pixel, Lanes{}), allLanes(brightest));
                pixel += background * (1 - pixel[3]);
            }
            const Span drawn = fillAround(nearness, y, opaque, 0.F);
            for (float& z : std::span(nearness[y] + drawn.low, nearness[y] + drawn.high))
                z *= nearnessPerZ;
            for (int x = 0; x < tags.size().x; ++x)
                tags[y][x] = nearness[y][x] > 0 ? tags[y][x] : 0;
        }
    });
    if (composite.veil())
        addVeil(passes);
}

void Plate::addVeil(const PassDrawing& passes) {
    const Composite& composite = passes.composite();
    const Projection& view = composite.view();
    const PixelRect& area = passes.covered();
    veil_.resize(view.size);
    download(*composite.veil(), area, GL_RGBA, GL_FLOAT, veil_);

    // What is seen through leaves no tags, so its pixels are told by where they lie.
    std::vector<const Mover*> movers;
    for (const auto& medium : passes.drawing().media)
        movers.push_back(medium.get());
    for (const auto& surface : passes.drawing().surfaces)
        if (!surface->areaIn(view, SurfaceOutput::Translucent).empty())
            movers.push_back(surface.get());
    std::erase_if(movers, [](const Mover* mover) {
        return mover->firstTag == 0 || mover->movingParts() > 0;
    });
    const Mat4 toWorld = glm::inverse(view.worldToView);
    const auto tagAt = [&](int x, int y) {
        const Vec2 slope = (Vec2(x, y) + 0.5) * view.pixelToPlace.x +
                           Vec2(view.pixelToPlace.z, view.pixelToPlace.w);
        const Vec3 point = transformPoint(toWorld, Vec3(slope, -1) / double(nearness[y][x]));
        for (const Mover* mover : movers)
            if (glm::distance(glm::clamp(point, mover->bounds.low, mover->bounds.high), point) <=
                1e-3 * mover->bounds.diagonal())
                return mover->firstTag;
        return 0;
    };

    // Over a plain background, the faintest veil is all that there is to see.
    const Range overNothing = composite.hasBackdrop() ? Range{0.25, 0.55} : Range{0, 0.02};
    constexpr Range overSurface{0.25, 0.55};
    forEachStrip(view.size.y, [&](Span rows) {
        for (int y = std::max(rows.low, area.low.y); y < std::min(rows.high, area.high.y); ++y)
            for (int x = area.low.x; x < area.high.x; ++x) {
                const Lanes& veil = veil_[y][x];
                if (!(veil[3] > 0 && veil[0] > 0))
                    continue;
                float& own = nearness[y][x];
                const auto share = float(
                    Range{0, 1}.clamp((own > 0 ? overSurface : overNothing).fractionOf(veil[3])));
                own = glm::mix(own, std::min(veil[0] / veil[3], 1e20F), share);
                if (share > 0.5F && tags.size().x > 0)
                    tags[y][x] = movers.empty() ? 0 : tagAt(x, y);
            }
    });
}

} // namespace lucida
