#include "render/iga/field_medium.h"

#include "core/iga/spline_properties.h"
#include "render/frame/media.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

namespace property = spline_property;

class FieldMedium final : public Medium {
public:
    FieldMedium(Gpu& gpu, const FrameRequest& request, DrawnFieldPtr field, std::vector<Cut> cuts)
        : request_(request), field_(std::move(field)), cuts_(std::move(cuts)) {
        bounds = field_->bounds();
        step = bounds.diagonal() / field_->node().get(property::samples) * request.coarseness;
        turnsPerSample = 32;
        const TransferFunction& function = field_->node().get(property::transfer);
        table_ = GpuTransferTable::overOwnRange(gpu, function);
        std::vector<Range> visible = table_->table.visibleValues();
        for (Range& range : visible)
            range = {field_->toOwn(range.low), field_->toOwn(range.high)};
        distances_ = gpu.resources().get<GpuDistanceMap>(field_->grid(), visible, [&] {
            return GpuDistanceMap::of({field_->grid()->grid.cubes, visible});
        });
    }

    bool isLayer() const override { return false; }
    ShaderPart component() const override { return fieldMediumComponent(field_->form()); }
    std::size_t partCount() const override { return 1; }

    void bind(gl::Program& program, const Pass& pass, std::size_t /*part*/) override {
        const Mat4 viewToWorld = affine(request_.camera.axes(), request_.camera.eye);
        field_->bindGrid(program);
        table_->bind(program);
        program.set("distanceMap", distances_->texture);
        program.set("viewToOwn", glm::inverse(field_->ownToWorld()) * viewToWorld);
        // Over the passes of a picture, each ray's offsets divide the step evenly.
        program.set("sampling", Vec3(step, field_->node().get(property::unitDistance),
                                     double(pass.index) / request_.passes));
        program.set("tileOrigin", Vec2(request_.origin()));
        bindMediumCuts(program, cuts_, request_.camera);
    }

private:
    const FrameRequest& request_;
    DrawnFieldPtr field_;
    std::vector<Cut> cuts_;
    std::shared_ptr<const GpuTransferTable> table_;
    std::shared_ptr<const GpuDistanceMap> distances_;
};

} // namespace

std::unique_ptr<Medium> makeFieldMedium(Gpu& gpu, const FrameRequest& request, DrawnFieldPtr field,
                                        std::vector<Cut> cuts) {
    return std::make_unique<FieldMedium>(gpu, request, std::move(field), std::move(cuts));
}

ShaderPart fieldMediumComponent(const ElementForm& form) {
    return {{"iga/medium.glsl"}, form.defines()};
}

} // namespace lucida
