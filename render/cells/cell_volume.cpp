#include "render/cells/cell_volume.h"

namespace lucida {
namespace {

Box boundsOf(const std::vector<TetPart>& parts) {
    Box box;
    for (const TetPart& part : parts)
        box.extend(part.body->bounds.transformed(part.toWorld));
    return box;
}

} // namespace

SeenPoints seenFrom(const Projection& view) {
    return {view.worldToView, view.pixelToPlace.x, view.isPerspective()};
}

CellVolume::CellVolume(Gpu& gpu, const FrameRequest& request, std::vector<TetPart> blocks,
                       Range values)
    : gpu(gpu), request(request), parts(std::move(blocks)), values(values), bounds(boundsOf(parts)),
      view(request.camera, request.size, bounds), area(view.rectOf(bounds)), seen(seenFrom(view)) {
    for (const TetPart& part : parts)
        seen.add(part, values);
}

glm::vec2 CellVolume::lineOffset(const Vec2& pixelOffset) const {
    // In a view along an axis, lines would otherwise pass exactly through whole rows of corners.
    constexpr Vec2 nudge(0.00271828, 0.00161803);
    return pixelOffset - view.axis() + nudge;
}

BoundaryCrossings CellVolume::crossings(std::span<const BoundaryFace> faces,
                                        const Vec2& pixelOffset, bool withExits) const {
    return {seen, faces, area.low, area.size(), lineOffset(pixelOffset), withExits};
}

} // namespace lucida
