#include "render/iga/field_cut.h"

#include "core/cad/section.h"
#include "core/iga/spline_properties.h"
#include "render/gl/vertex_array.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

class FieldCut final : public Surface {
public:
    FieldCut(DrawnFieldPtr field, SurfaceLook shared, const CadLook& colors)
        : field_(std::move(field)), table_(colors.table) {
        look = std::move(shared);
        bounds = field_->bounds();
        opacities = colors.fieldOpacities;
        lit = colors.lit;
        // The far side of the solid already shades all that a cut would.
        castsShadows = false;
        field_->grid(); // Now, so that any error names the file.
    }

    void draw(SurfacePass& pass) override {
        gl::Program* program = pass.use(fieldCutRecipe(field_->form()), {opacities});
        if (!program)
            return;
        field_->bindGrid(*program);
        table_->bind(*program);
        program->set("viewToOwn", glm::inverse(pass.view.worldToView * field_->ownToWorld()));
        program->set("response", lit ? 0 : 1);
        const gl::VertexArray array({{sizeof(glm::vec4), {{0, 4}}}});
        for (const Cut& cut : look.cuts) {
            std::vector<glm::vec4> corners;
            for (const Vec3& corner : polygonOf(cut, pass))
                corners.emplace_back(pass.view.viewToClip * pass.view.worldToView *
                                     Vec4(corner, 1));
            if (!cut.capped || corners.size() < 3)
                continue;
            const gl::Buffer buffer("cut through splines", corners);
            array.feed(0, buffer);
            program->set("cutPlane", cut.plane * glm::inverse(pass.view.worldToView));
            glDrawArrays(GL_TRIANGLE_FAN, 0, GLsizei(corners.size()));
            pass.countTriangles(corners.size() - 2);
        }
    }

private:
    /// What is in the box, in the picture, and left by the other planes.
    std::vector<Vec3> polygonOf(const Cut& cut, const SurfacePass& pass) const {
        const Vec4 plane = cut.plane / glm::length(Vec3(cut.plane));
        const Vec3 foot = bounds.centre() - Vec3(plane) * glm::dot(plane, Vec4(bounds.centre(), 1));
        std::vector<Vec3> polygon;
        for (const Vec2& corner : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, 1)})
            polygon.push_back(foot + axesAround(Vec3(plane)) * Vec3(corner * bounds.diagonal(), 0));
        for (int axis = 0; axis < 3; ++axis) {
            polygon = clipped(polygon, {Mat3(1)[axis], -bounds.low[axis]});
            polygon = clipped(polygon, {-Mat3(1)[axis], bounds.high[axis]});
        }
        for (const Vec4& side : pass.planes())
            polygon = clipped(polygon, side);
        for (const Cut& other : look.cuts)
            if (&other != &cut)
                polygon = clipped(polygon, other.plane);
        return polygon;
    }

    DrawnFieldPtr field_;
    std::shared_ptr<const GpuTransferTable> table_;
};

class FieldSlice final : public Sheet {
public:
    FieldSlice(Gpu& gpu, const FrameRequest& request, DrawnFieldPtr field)
        : gpu_(gpu), field_(std::move(field)) {
        const TransferFunction& function = field_->node().get(spline_property::transfer);
        table_ = GpuTransferTable::overOwnRange(gpu, function);
        const Camera& camera = request.camera;
        const Mat3 perPixel = camera.axes() * (camera.heightAtTarget() / request.size.y);
        const Mat4 toOwn =
            glm::inverse(field_->ownToWorld()) *
            affine(perPixel, camera.target - perPixel * Vec3(Vec2(request.size) / 2.0, 0));
        pixelToOwn_ = {Vec3(toOwn[0]), Vec3(toOwn[1]), Vec3(toOwn[3])};
        field_->grid();
    }

    void draw() override {
        gl::Program& program = gpu_.use(fieldSliceRecipe(field_->form()));
        field_->bindGrid(program);
        table_->bind(program);
        program.set("pixelToOwn", pixelToOwn_);
        gl::drawEveryPixel();
    }

private:
    Gpu& gpu_;
    DrawnFieldPtr field_;
    std::shared_ptr<const GpuTransferTable> table_;
    Mat3 pixelToOwn_;
};

} // namespace

std::unique_ptr<Surface> makeFieldCut(DrawnFieldPtr field, SurfaceLook look,
                                      const CadLook& colors) {
    return std::make_unique<FieldCut>(std::move(field), std::move(look), colors);
}

ShaderRecipe fieldCutRecipe(const ElementForm& form) {
    ShaderRecipe recipe{
        .vertex = "iga/cut.vert", .fragment = {"iga/cut.glsl"}, .defines = form.defines()};
    recipe.define("CAP");
    return recipe;
}

std::unique_ptr<Sheet> makeFieldSlice(Gpu& gpu, const FrameRequest& request, DrawnFieldPtr field) {
    return std::make_unique<FieldSlice>(gpu, request, std::move(field));
}

ShaderRecipe fieldSliceRecipe(const ElementForm& form) {
    return {.fragment = {"iga/slice.frag"}, .defines = form.defines(), .mayForward = true};
}

} // namespace lucida
