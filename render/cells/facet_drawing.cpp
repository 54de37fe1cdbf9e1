#include "render/cells/facet_drawing.h"

#include "core/base/color.h"
#include "core/cells/cell_properties.h"
#include "render/gl/vertex_array.h"
#include "render/surface/contour.h"

#include <epoxy/gl.h>

namespace lucida {
namespace {

namespace property = cells_property;
using enum FacetUse::Part;

class FacetArrays {
public:
    explicit FacetArrays(const DrawnFacets& facets) {
        array_.feed(0, facets.shape->vertices);
        array_.feed(1, facets.colored->values);
    }

    static void draw(GLenum mode, const gl::Buffer& indices, std::size_t first = 0,
                     std::size_t count = SIZE_MAX) {
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices.name());
        if (indices.bytes() > 0)
            glDrawElements(mode, GLsizei(std::min(count, indices.bytes() / sizeof(std::uint32_t))),
                           GL_UNSIGNED_INT,
                           reinterpret_cast<const void*>(first * sizeof(std::uint32_t)));
    }

private:
    gl::VertexArray array_{
        {{sizeof(CellFacets::Vertex), {{0, 3}, {offsetof(CellFacets::Vertex, normal), 3}}},
         {sizeof(float), {{0, 1}}}}};
};

class FacetSurface final : public Surface {
public:
    FacetSurface(FacetUse use, SurfaceLook shared, FacetColors colors)
        : use_(std::move(use)), colors_(std::move(colors)) {
        look = std::move(shared);
        bounds = use_.bounds;
        opacities = colors_.opacities;
        margin = 3;
        castsShadows = use_.castsShadows && use_.part == Faces;
    }

    void draw(SurfacePass& pass) override {
        const GpuFacets& shape = *use_.facets.shape;
        if (shape.vertices.bytes() == 0)
            return;
        const FacetArrays arrays(use_.facets);
        if (use_.part == Faces) {
            // From outside, the far side of a closed solid is hidden by its near side.
            const bool nearOnly =
                use_.sealed && pass.view.depthsOf(bounds).low > pass.view.depths.low;
            glFrontFace(glm::determinant(Mat3(use_.toWorld)) < 0 ? GL_CW : GL_CCW);
            glCullFace(GL_BACK);
            (nearOnly ? glEnable : glDisable)(GL_CULL_FACE);
            drawTriangles(pass, 0, shape.solidTriangles, "SOLID");
            glDisable(GL_CULL_FACE);
            drawTriangles(pass, shape.solidTriangles, shape.triangles.bytes() / sizeof(glm::uvec3),
                          nullptr);
        }
        if (pass.output == SurfaceOutput::Shadow)
            return;
        const gl::Buffer& lines = use_.part == Faces   ? shape.lines
                                  : use_.part == Edges ? shape.edges
                                                       : shape.outline;
        if (lines.bytes() > 0 && useProgram(pass, nullptr, 2))
            FacetArrays::draw(GL_LINES, lines);
        if (use_.part == Faces && shape.points.bytes() > 0 && useProgram(pass, "POINTS", 2)) {
            glEnable(GL_PROGRAM_POINT_SIZE);
            FacetArrays::draw(GL_POINTS, shape.points);
            glDisable(GL_PROGRAM_POINT_SIZE);
        }
    }

private:
    void drawTriangles(SurfacePass& pass, std::size_t first, std::size_t end,
                       const char* define) const {
        if (first == end || !useProgram(pass, define, 0))
            return;
        const std::size_t batch =
            pass.gpu.isSoftware() ? SurfacePass::trianglesPerBatch : 1U << 24U;
        for (; first < end; first += batch) {
            const std::size_t count = std::min(batch, end - first);
            FacetArrays::draw(GL_TRIANGLES, use_.facets.shape->triangles, 3 * first, 3 * count);
            pass.countTriangles(count);
        }
    }

    bool useProgram(SurfacePass& pass, const char* define, double lift) const {
        ShaderRecipe recipe = colors_.recipe("cells/facet.glsl");
        recipe.define(define, define != nullptr);
        gl::Program* program = pass.use(std::move(recipe), {colors_.opacities});
        if (!program)
            return false;
        colors_.bind(*program);
        pass.view.bindModel(*program, use_.toWorld, lift);
        program->set("response", colors_.lit && lift == 0 ? 0 : 1);
        return true;
    }

    FacetUse use_;
    FacetColors colors_;
};

class FacetSheet final : public Sheet {
public:
    FacetSheet(Gpu& gpu, const FrameRequest& request, FacetUse use, FacetColors colors)
        : gpu_(gpu), use_(std::move(use)), colors_(std::move(colors)),
          toClip_(affine(scaling({1, 1, 0}), {0, 0, 0.5}) * worldToSlice(request) * use_.toWorld) {}

    void draw() override {
        const GpuFacets& shape = *use_.facets.shape;
        if (shape.vertices.bytes() == 0)
            return;
        gl::Program& program = gpu_.use(colors_.recipe("cells/slice.frag"));
        colors_.bind(program);
        program.set("modelToClip", toClip_);
        const FacetArrays arrays(use_.facets);
        if (use_.part == Faces)
            FacetArrays::draw(GL_TRIANGLES, shape.triangles);
        FacetArrays::draw(GL_LINES, use_.part == Faces ? shape.lines : shape.edges);
    }

private:
    Gpu& gpu_;
    FacetUse use_;
    FacetColors colors_;
    Mat4 toClip_;
};

} // namespace

FacetColors::FacetColors(const Vec3& ink) : plain(srgbToLinear(ink)) {}

FacetColors::FacetColors(Gpu& gpu, const Node& node)
    : plain(srgbToLinear(node.get(property::color))), lit(node.get(property::lighting)) {
    if (!node.shownField())
        return;
    TransferFunction function = node.get(property::transfer);
    if (node.get(property::style) == "volume")
        function.opacity = {{function.colorRange().low, 1}};
    table = GpuTransferTable::overOwnRange(gpu, function);
    for (const OpacityPoint& point : function.opacity)
        opacities = opacities.united({point.opacity, point.opacity});
    const Range values = function.colorRange().nonEmpty();
    if (const int count = cellsKind().bands(node); count > 0)
        bands = {values.low, values.width() / count, count, node.get(property::bandLines) ? 1 : 0};
}

ShaderRecipe FacetColors::recipe(const char* fragment) const {
    ShaderRecipe result{.vertex = "cells/facet.vert", .fragment = {fragment}};
    result.define("FIELD", table != nullptr);
    result.define("BANDS", bands.z > 0);
    return result;
}

void FacetColors::bind(gl::Program& program) const {
    program.set("plainColor", plain);
    program.set("bands", bands);
    if (table)
        table->bind(program);
}

std::unique_ptr<Surface> makeFacetSurface(FacetUse use, SurfaceLook look, FacetColors colors) {
    return std::make_unique<FacetSurface>(std::move(use), std::move(look), std::move(colors));
}

std::unique_ptr<Sheet> makeFacetSheet(Gpu& gpu, const FrameRequest& request, FacetUse use,
                                      FacetColors colors) {
    return std::make_unique<FacetSheet>(gpu, request, std::move(use), std::move(colors));
}

std::vector<ShaderRecipe> facetRecipes() {
    std::vector<ShaderRecipe> all;
    for (const std::vector<std::string>& defines :
         {std::vector<std::string>{"POINTS"}, {"FIELD", "SOLID"}, {"FIELD", "BANDS"}}) {
        std::ranges::copy(
            SurfacePass::recipesFor({"cells/facet.vert", {"cells/facet.glsl"}, defines}),
            std::back_inserter(all));
        all.push_back({"cells/facet.vert", {"cells/slice.frag"}, defines});
    }
    return all;
}

} // namespace lucida
