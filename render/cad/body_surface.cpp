#include "render/cad/body_surface.h"

#include "render/cad/batch_drawing.h"

#include <algorithm>

namespace lucida {

PlacedNode withCutsAside(PlacedNode placed, const FrameRequest& request) {
    const double pixel = request.camera.heightAtTarget() / request.size.y;
    for (Cut& cut : placed.cuts)
        cut.plane.w -=
            glm::length(Vec3(cut.plane)) * (pixel / 20 + 1e-6 * request.camera.distance());
    return placed;
}

Vec3 mainColorOf(const BodyUse& use, bool ownColors) {
    const std::vector<CadFace>& faces = use.body->faces();
    if (faces.empty() || use.overrules || !ownColors)
        return use.color;
    return std::ranges::max_element(faces, {},
                                    [](const CadFace& face) { return face.bounds.diagonal(); })
        ->color.value_or(use.color);
}

BodySurface::BodySurface(SurfaceLook shared, CadLook own, Range range) : own_(std::move(own)) {
    look = std::move(shared);
    opacities = range;
    margin = 2 + int(std::max(own_.edgeWidth, own_.controlNets ? 2.0 : 0.0));
    castsShadows = own_.hasFaces();
    lit = own_.lit;
}

bool BodySurface::takes(const SurfaceLook& shared, const CadLook& own, Range range) const {
    return look.cuts.empty() && shared.cuts.empty() && look.snippet.empty() &&
           shared.snippet.empty() && look.opacity == shared.opacity && look.ghost == shared.ghost &&
           look.nearFade == shared.nearFade && look.lens == shared.lens && range == opacities &&
           own == own_;
}

void BodySurface::add(BodyUse use) {
    Box box = use.body->bounds();
    if (own_.controlNets)
        for (const CadFace& face : use.body->faces())
            for (const Vec3& point : face.net.points)
                box.extend(point);
    bounds.extend(box.transformed(use.toWorld));
    hasSolids = own_.hasFaces() && use.body->isClosed();
    uses_.push_back(std::move(use));
}

void BodySurface::draw(SurfacePass& pass) {
    Seen& seen = seenBy(pass);
    if (pass.output == SurfaceOutput::Winding) {
        seen.cut->drawWindings(pass, own_.showsColors() ? mainColorOf(uses_[0], own_.ownColors)
                                                        : Vec3(0.8));
        return;
    }
    drawFaces(pass, seen.batches, own_, opacities);
    if (pass.output == SurfaceOutput::Shadow)
        return;
    drawLines(pass, seen.batches, own_, opacities, LineKind::Ink);
    if (seen.cut && own_.edges)
        seen.cut->drawOutlines(pass, own_, opacities);
    if (pass.output == SurfaceOutput::Opaque)
        drawLines(pass, seen.batches, own_, opacities, LineKind::Filler);
    if (own_.style == CadStyle::HiddenLine && pass.output == SurfaceOutput::Opaque)
        for (const double side : {1, -1})
            drawFaces(pass, seen.batches, own_, opacities, side);
    if (own_.controlNets)
        for (const LineKind kind : {LineKind::Net, LineKind::NetPoints})
            drawLines(pass, seen.batches, own_, opacities, kind);
}

BodySurface::Seen& BodySurface::seenBy(SurfacePass& pass) {
    for (Seen& seen : seen_)
        if (seen.camera == pass.view.camera && seen.size == pass.view.size)
            return seen;
    const bool airtight = own_.hasFaces() && look.cuts.empty() && look.applied(opacities).low >= 1;
    const Projection camera(pass.request.wholeCamera(), pass.request.wholeSize(), bounds);
    Seen& seen = seen_.emplace_back(
        Seen{pass.view.camera, pass.view.size,
             listDraws(pass.gpu, uses_, own_, pass.view, camera,
                       {airtight, pass.output == SurfaceOutput::Shadow, pass.request.occasion})});
    if (!look.cuts.empty())
        seen.cut.emplace(uses_[0], look.cuts, pass.view, own_.pixelError);
    return seen;
}

} // namespace lucida
