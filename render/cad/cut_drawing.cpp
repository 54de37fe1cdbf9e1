#include "render/cad/cut_drawing.h"

#include "core/cad/section.h"
#include "render/cad/batch_drawing.h"
#include "render/gl/vertex_array.h"
#include "render/surface/contour.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

void addFilling(std::vector<Vec3> loop, const Sight& sight, const Projection& view,
                std::vector<glm::vec3>& corners) {
    // Cut down to the picture in doubles, as triangles far larger would not meet exactly.
    for (const Vec4& side : sight.planes())
        loop = clipped(loop, side);
    // A hair behind the plane, and in the same place in the picture.
    for (Vec3& point : loop) {
        point = transformPoint(sight.toView(), point);
        const double depth = -point.z + 0.5 * view.pixelAt(-point.z) +
                             1e-5 * (view.isPerspective() ? -point.z : view.depths.high);
        point = view.isPerspective() ? point * (depth / -point.z) : Vec3(point.x, point.y, -depth);
    }
    for (std::size_t i = 2; i < loop.size(); ++i)
        corners.insert(corners.end(), {loop[0], loop[i - 1], loop[i]});
}

} // namespace

CutDrawing::CutDrawing(const BodyUse& use, const std::vector<Cut>& cuts, const Projection& view,
                       double pixelError) {
    const Sight sight(view.camera, view.size, view.depths.low, use.toWorld, pixelError);
    std::vector<glm::vec3> corners;
    std::vector<RibbonVertex> ribbons;
    for (const Cut& cut : cuts) {
        const Vec4 plane = cut.plane * use.toWorld;
        const std::vector<Segment> section = sectionOf(*use.body, plane, sight);
        if (cut.capped && use.body->isClosed() &&
            glm::dot(plane, sight.eye()) < 0) // Rays come in by it.
            for (std::vector<Vec3>& loop : loopsOf(section))
                addFilling(std::move(loop), sight, view, corners);

        const glm::vec3 normal = glm::normalize(Mat3(view.worldToView) * -Vec3(cut.plane));
        for (const auto& [from, to] : section) {
            const Ray line{from, to - from};
            Range span{0, 1};
            for (const Vec4& side : sight.planes())
                span = line.within(span, side);
            for (const Cut& other : cuts)
                span = &other == &cut ? span : line.within(span, other.plane * use.toWorld);
            const auto endAt = [&](double t) {
                return RibbonEnd{transformPoint(sight.toView(), line.at(t)), {normal, normal}};
            };
            if (span.width() > 0)
                addSegment(ribbons, endAt(span.low), endAt(span.high));
        }
    }
    std::vector<std::uint32_t> indices;
    appendSegments({0, std::uint32_t(ribbons.size() / 4)}, indices);
    corners_ = {"section", corners};
    use_ = {"section", std::vector{GpuUse{glm::mat3x4(1), use.color, {1, -1, 1, 0}}}};
    ribbons_ = {"section", ribbons};
    indices_ = {"section", indices};
}

void CutDrawing::drawWindings(SurfacePass& pass, const Vec3& color) const {
    gl::Program* program = corners_.bytes() > 0 ? pass.use(recipe()) : nullptr;
    if (!program)
        return;
    program->set("viewToClip", pass.view.viewToClip);
    program->set("sectionColor", color);
    const gl::VertexArray array({{sizeof(glm::vec3), {{0, 3}}}});
    array.feed(0, corners_);
    glDrawArrays(GL_TRIANGLES, 0, GLsizei(corners_.bytes() / sizeof(glm::vec3)));
}

void CutDrawing::drawOutlines(SurfacePass& pass, const CadLook& look, Range opacities) const {
    if (indices_.bytes() > 0 && look.useForLines(pass, opacities, LineKind::Section))
        drawRibbons(pass, use_, ribbons_, indices_);
}

std::unique_ptr<Sheet> makeOutline(Gpu& gpu, const FrameRequest& request, const Body& body,
                                   const Mat4& toWorld, double pixelError, const Vec3& color) {
    const Mat4 toPicture = worldToSlice(request) * toWorld;
    const Sight sight(request.camera, request.size, 0, toWorld, pixelError);
    std::vector<glm::vec2> ends;
    for (const Segment& segment : sectionOf(body, glm::transpose(toPicture)[2], sight))
        for (const Vec3& end : segment)
            ends.emplace_back(transformPoint(toPicture, end));
    return makeContour(gpu, ends, color);
}

} // namespace lucida
