// The technique for mesh nodes: their faces, edges and points as one surface.
#include "core/base/color.h"
#include "core/mesh/mesh_properties.h"
#include "render/deform/mesh_casting.h"
#include "render/frame/technique.h"
#include "render/mesh/cluster_culling.h"
#include "render/mesh/mesh_material.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

namespace property = mesh_property;

const void* offsetOf(std::uint32_t index) {
    return reinterpret_cast<const void*>(index * sizeof(std::uint32_t));
}

void drawRun(GLenum mode, const gl::Buffer& indices, const IndexRun& run) {
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices.name());
    if (run.count > 0)
        glDrawElements(mode, GLsizei(run.count), GL_UNSIGNED_INT, offsetOf(run.first));
}

void drawTriangles(const gl::Buffer& indices, const std::vector<IndexRun>& runs,
                   SurfacePass& pass) {
    const std::uint32_t batch =
        pass.gpu.isSoftware() ? 3 * SurfacePass::trianglesPerBatch : 3U << 24U;
    std::vector<GLsizei> counts;
    std::vector<const void*> offsets;
    std::uint32_t waiting = 0;
    const auto send = [&] {
        glMultiDrawElements(GL_TRIANGLES, counts.data(), GL_UNSIGNED_INT, offsets.data(),
                            GLsizei(counts.size()));
        pass.countTriangles(std::exchange(waiting, 0) / 3);
        counts.clear();
        offsets.clear();
    };
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices.name());
    for (IndexRun run : runs)
        while (run.count > 0) {
            const std::uint32_t count = std::min(run.count, batch - waiting);
            counts.push_back(GLsizei(count));
            offsets.push_back(offsetOf(run.first));
            run = {run.first + count, run.count - count};
            if ((waiting += count) == batch)
                send();
        }
    if (waiting > 0)
        send();
}

class MeshSurface final : public Surface {
public:
    MeshSurface(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed,
                std::vector<std::string>& notices)
        : node_(*placed.node), style_(meshStyle(node_)) {
        const auto mesh = std::static_pointer_cast<const Mesh>(node_.data);
        toWorld_ = placed.toWorld * affine(Mat3(1), mesh->geometry().origin);
        look = SurfaceLook(gpu, request, placed, node_.get(property::opacity), notices);
        bounds = mesh->ownBounds().transformed(placed.toWorld);
        margin = 1 + int(node_.get(property::pointSize) / 2);
        lit = node_.get(property::lighting);
        castsShadows = hasFaces() && !mesh->geometry().triangles.empty();

        const double crease = node_.get(property::creaseAngle);
        mesh_ = GpuMesh::get(gpu, mesh, crease, node_.get(property::ownNormals));
        hasSolids =
            hasFaces() && std::ranges::any_of(mesh_->display.sections, [](const Section& section) {
                return section.shell != ShellKind::Open;
            });
        if (node_.shownField())
            values_ = GpuMesh::values(gpu, mesh_, *mesh, node_.fieldIndex());
        if (style_ == MeshStyle::Wireframe || style_ == MeshStyle::SurfaceAndWireframe)
            edges_ = GpuMesh::edges(gpu, mesh_, *mesh, std::nullopt);
        else if (style_ == MeshStyle::Surface && node_.get(property::edges))
            edges_ = GpuMesh::edges(gpu, mesh_, *mesh, crease);

        const VertexTraits traits{mesh_->uvs.bytes() > 0, mesh_->colors.bytes() > 0,
                                  mesh_->vertexOpacities, mesh_->meanColor};
        opacities = {1, 0};
        for (const Material& material : mesh->materials()) {
            const Coverage& coverage =
                materials_.emplace_back(gpu, node_, traits, material, request.silhouette)
                    .coverage();
            opacities = opacities.united(coverage.opacities);
            airtight_ = airtight_ && !coverage.holes;
        }
        airtight_ = airtight_ && look.cuts.empty() && look.applied(opacities).low >= 1;
    }

    /// Leaves what is deformed to rays. Returns whether any is left to rasterize.
    bool handOver(Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, const Warp& warp,
                  Drawing& drawing) {
        drawing.surfaces.push_back(
            castMesh(gpu, request, placed, warp, {mesh_, values_, materials_}, *this));
        const Box whole = node_.data->ownBounds();
        const Box part = castPartOf(request, placed, warp);
        const Vec3 origin = static_cast<const Mesh&>(*node_.data).geometry().origin;
        const glm::bvec3 fromStart = glm::lessThanEqual(part.low, whole.low);
        const glm::bvec3 toEnd = glm::greaterThanEqual(part.high, whole.high);
        leftOut_ = {part.low - origin - Vec3(fromStart) * whole.diagonal(),
                    part.high - origin + Vec3(toEnd) * whole.diagonal()};
        airtight_ = hasSolids = false;

        return !glm::all(fromStart) || !glm::all(toEnd);
    }

    PixelRect rectIn(const Projection& view) const override {
        PixelRect rect;
        for (const Box& box : mesh_->display.envelope)
            rect = rect.united(view.rectOf(box, toWorld_));
        return rect;
    }

    void draw(SurfacePass& pass) override {
        const gl::Buffer none;
        const AttributeBinding positions(VertexAttribute::Position, mesh_->positions);
        const AttributeBinding normals(VertexAttribute::Normal, mesh_->normals);
        const AttributeBinding uvs(VertexAttribute::Uv, mesh_->uvs);
        const AttributeBinding colors(VertexAttribute::Color, mesh_->colors);
        const AttributeBinding values(VertexAttribute::Value, values_ ? values_->buffer : none);
        if (hasFaces())
            drawFaces(pass);
        if (pass.output == SurfaceOutput::Opaque || pass.output == SurfaceOutput::Translucent) {
            drawLines(pass);
            drawPoints(pass);
        }
    }

private:
    bool hasFaces() const {
        return style_ == MeshStyle::Surface || style_ == MeshStyle::SurfaceAndWireframe;
    }

    /// One for all of its solids, as the materials of a shell say nothing of what is inside it.
    const MeshMaterial& capMaterial() const {
        const auto weight = [](const Section& section) {
            return section.shell == ShellKind::Open ? 0 : section.area;
        };
        return materials_[std::ranges::max_element(mesh_->display.sections, {}, weight)->material];
    }

    bool use(const MeshMaterial& material, SurfacePass& pass, double lift = 0,
             bool asPoints = false) const {
        gl::Program* program = material.use(pass, asPoints, leftOut_);
        if (!program)
            return false;
        pass.view.bindModel(*program, toWorld_, lift);

        program->set("pointSize", node_.get(property::pointSize));
        return true;
    }

    void drawFaces(SurfacePass& pass) const {
        // From outside, the far side of a closed shell is hidden by its near side.
        const Range depths = pass.view.depthsOf(bounds);
        const bool fromOutside = airtight_ && depths.low > pass.view.depths.low;
        glFrontFace(glm::determinant(Mat3(toWorld_)) < 0 ? GL_CW : GL_CCW);
        for (const Section& section : mesh_->display.sections) {
            const MeshMaterial& material = materials_[section.material];
            if (pass.output == SurfaceOutput::Winding
                    ? section.shell == ShellKind::Open || !use(capMaterial().flattened(), pass)
                    : !use(material, pass))
                continue;
            const bool nearOnly = fromOutside && (section.shell == ShellKind::Solid ||
                                                  section.shell == ShellKind::Hollow);
            glCullFace(section.shell == ShellKind::Hollow ? GL_FRONT : GL_BACK);
            (nearOnly ? glEnable : glDisable)(GL_CULL_FACE);
            drawTriangles(mesh_->indices, runsToDraw(section, toWorld_, pass, nearOnly), pass);
        }
        glDisable(GL_CULL_FACE);
    }

    void drawLines(SurfacePass& pass) const {
        constexpr double lift = 2;
        if (mesh_->display.lines.count > 0 && style_ != MeshStyle::Points &&
            use(materials_[0].unlit(), pass, lift))
            drawRun(GL_LINES, mesh_->indices, mesh_->display.lines);
        if (!edges_)
            return;
        const MeshMaterial ink = hasFaces()
                                     ? MeshMaterial(srgbToLinear(node_.get(property::edgeColor)),
                                                    std::min(opacities.high, 1.0))
                                     : materials_[0].unlit();
        if (use(ink, pass, lift))
            drawRun(GL_LINES, edges_->buffer,
                    {0, std::uint32_t(edges_->bytes() / sizeof(std::uint32_t))});
    }

    void drawPoints(SurfacePass& pass) const {
        const bool all = style_ == MeshStyle::Points;
        if ((!all && mesh_->display.points.count == 0) || !use(materials_[0], pass, 0, true))
            return;
        glEnable(GL_PROGRAM_POINT_SIZE);
        if (all)
            glDrawArrays(GL_POINTS, 0, GLsizei(mesh_->display.sources.size()));
        else
            drawRun(GL_POINTS, mesh_->indices, mesh_->display.points);
        glDisable(GL_PROGRAM_POINT_SIZE);
    }

    const Node& node_;
    MeshStyle style_;
    Mat4 toWorld_{1};
    std::shared_ptr<const GpuMesh> mesh_;
    std::shared_ptr<const GpuArray> values_;
    std::shared_ptr<const GpuArray> edges_;
    std::vector<MeshMaterial> materials_;
    Box leftOut_;

    bool airtight_ = true; ///< Nothing lets the eye into its solids.
};

std::vector<ShaderRecipe> recipes() {
    std::vector<ShaderRecipe> all = MeshMaterial::allRecipes();
    std::ranges::copy(meshCastingRecipes(), std::back_inserter(all));
    return all;
}

} // namespace

Technique meshRasterizing() {
    return {
        .kind = &meshKind(),
        .prepare =
            [](Gpu& gpu, const FrameRequest& request, const PlacedNode& placed, Drawing& drawing) {
                if (placed.node->data->ownBounds().empty())
                    return;
                auto surface = std::make_unique<MeshSurface>(gpu, request, placed, drawing.notices);
                if (const Warp warp(placed, request.scene.time());
                    warp.empty() || surface->handOver(gpu, request, placed, warp, drawing))
                    drawing.surfaces.push_back(std::move(surface));
            },
        .recipes = recipes};
}

} // namespace lucida
