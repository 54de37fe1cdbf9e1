// Uses of bodies that look alike, as one surface of the frame.
#pragma once

#include "render/cad/cut_drawing.h"

#include <list>

namespace lucida {

class BodySurface final : public Surface {
public:
    /// `range` is of the opacities that its faces have.
    BodySurface(SurfaceLook shared, CadLook own, Range range);

    /// One that is cut stands alone, for its caps, and a snippet works in each node's own box.
    bool takes(const SurfaceLook& shared, const CadLook& own, Range range) const;
    void add(BodyUse use);
    void draw(SurfacePass& pass) override;

private:
    /// What one camera, or one light, has of it.
    struct Seen {
        Camera camera;
        Int2 size;
        std::vector<Batch> batches;
        std::optional<CutDrawing> cut{};
    };

    Seen& seenBy(SurfacePass& pass);

    CadLook own_;
    std::vector<BodyUse> uses_;
    std::list<Seen> seen_;
};

/// Planes are often put right on a face, of which rounding would then keep some pixels. So each
/// takes a twentieth of a pixel more.
PlacedNode withCutsAside(PlacedNode placed, const FrameRequest& request);

/// That of the largest face, as the faces of a solid say nothing of what is inside it.
Vec3 mainColorOf(const BodyUse& use, bool ownColors);

} // namespace lucida
