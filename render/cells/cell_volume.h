// Blocks of cells that are drawn as one volume, and what both methods need of them.
#pragma once

#include "core/cells/volume/boundary_crossings.h"
#include "render/cells/cell_optics.h"
#include "render/frame/request.h"

namespace lucida {

class CellVolume {
public:
    /// The GPU and the request must outlive it.
    CellVolume(Gpu& gpu, const FrameRequest& request, std::vector<TetPart> blocks, Range values);

    /// Finds the T that was made from the same tetrahedra, wherever they are, or else makes it.
    template <class T, class Make>
    std::shared_ptr<const T> cached(Make make, bool withValues = false) const {
        std::vector<Identity> key;
        for (const TetPart& part : parts)
            key.insert(
                key.end(),
                {{part.body->simplices}, {part.kept}, {withValues ? part.scalars : nullptr}});
        const std::shared_ptr<const void> holder =
            withValues ? std::shared_ptr<const void>(parts[0].scalars) : parts[0].body->simplices;
        return gpu.resources().get<T>(holder, key, make);
    }

    /// What is added to the middle of a pixel to place its line from the camera's axis.
    glm::vec2 lineOffset(const Vec2& pixelOffset) const;
    BoundaryCrossings crossings(std::span<const BoundaryFace> faces, const Vec2& pixelOffset,
                                bool withExits) const;

    Gpu& gpu;
    const FrameRequest& request;
    std::vector<TetPart> parts;
    Range values;
    Box bounds; ///< In the scene.
    Projection view;
    PixelRect area;
    SeenPoints seen;
};

using CellVolumePtr = std::shared_ptr<const CellVolume>;

SeenPoints seenFrom(const Projection& view);

} // namespace lucida
