#include "render/cad/batch_drawing.h"

#include "render/gl/vertex_array.h"

#include <epoxy/gl.h>

#include <algorithm>

namespace lucida {
namespace {

using Type = gl::Attribute::Type;

gl::VertexStream useStream() {
    return {sizeof(GpuUse),
            {{0, 4}, {16, 4}, {32, 4}, {offsetof(GpuUse, color), 4}, {offsetof(GpuUse, extras), 4}},
            true};
}

gl::VertexStream gridStream() {
    return {sizeof(GridVertex),
            {{offsetof(GridVertex, position), 3},
             {offsetof(GridVertex, normal), 3},
             {offsetof(GridVertex, face), 1, Type::Integer},
             {offsetof(GridVertex, trimNode), 1, Type::Integer},
             {offsetof(GridVertex, place), 4},
             {offsetof(GridVertex, trimPlace), 2},
             {offsetof(GridVertex, color), 4, Type::Bytes},
             {offsetof(GridVertex, flat), 1}}};
}

gl::VertexStream ribbonStream() {
    gl::VertexStream stream{sizeof(RibbonVertex),
                            {{offsetof(RibbonVertex, position), 4},
                             {offsetof(RibbonVertex, towards), 4},
                             {offsetof(RibbonVertex, color), 4, Type::Bytes},
                             {offsetof(RibbonVertex, place), 2},
                             {offsetof(RibbonVertex, face), 1, Type::Integer}}};
    for (std::size_t i = 0; i < 4; ++i)
        stream.attributes.push_back({offsetof(RibbonVertex, normals) + 8 * i, 3, Type::Shorts});
    return stream;
}

struct GpuNets {
    static constexpr std::size_t mostIdle = 1024;

    GpuNets(const Body& body, const Vec3& origin, std::optional<std::size_t> face) {
        const auto made = controlNetsOf(body, origin, face);
        for (std::size_t i = 0; i < made.size(); ++i) {
            std::vector<std::uint32_t> all;
            appendSegments({0, std::uint32_t(made[i].size() / 4)}, all);
            ribbons[i] = {"control nets", made[i]};
            indices[i] = {"control nets", all};
        }
    }
    std::size_t bytes() const { return ribbons[0].bytes() + ribbons[1].bytes(); }

    std::array<gl::Buffer, 2> ribbons;
    std::array<gl::Buffer, 2> indices;
};

/// In pieces, so that a software driver's threads have work meanwhile and no GPU is kept long.
void drawUses(SurfacePass& pass, const gl::Buffer& indices, int useCount) {
    const std::size_t triangles = indices.bytes() / (3 * sizeof(std::uint32_t));
    const std::size_t most =
        pass.gpu.isSoftware() ? SurfacePass::trianglesPerBatch : std::size_t(1) << 24U;
    const int usesAtOnce = int(std::max<std::size_t>(most / triangles, 1));
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices.name());
    for (int use = 0; use < useCount; use += usesAtOnce)
        for (std::size_t first = 0; first < triangles; first += most) {
            const std::size_t count = std::min(most, triangles - first);
            const int uses = std::min(usesAtOnce, useCount - use);
            glDrawElementsInstancedBaseInstance(
                GL_TRIANGLES, GLsizei(3 * count), GL_UNSIGNED_INT,
                reinterpret_cast<const void*>(first * 3 * sizeof(std::uint32_t)), uses,
                GLuint(use));
            pass.countTriangles(count * std::size_t(uses));
        }
}

} // namespace

void drawFaces(SurfacePass& pass, const std::vector<Batch>& batches, const CadLook& look,
               Range opacities, double outline) {
    const gl::VertexArray array({useStream(), gridStream()});
    // Whole cells come first, as they hide many of the slower ones.
    for (const auto cells : {&Batch::whole, &Batch::trimmed}) {
        gl::Program* program = nullptr;
        for (const Batch& batch : batches) {
            if ((batch.*cells).bytes() == 0 || (outline < 0 && batch.body->hidesItsInside()))
                continue;
            program = program
                          ? program
                          : look.useForFaces(pass, opacities, cells == &Batch::trimmed, outline);
            if (!program)
                break;
            if (!look.coloring)
                program->set("patches", batch.grid->patches->texture);
            if (cells == &Batch::trimmed)
                program->set("trimTable", batch.grid->trims);
            glFrontFace(batch.mirrored ? GL_CW : GL_CCW);
            glCullFace(outline > 0 ? GL_FRONT : GL_BACK);
            (batch.hidesBacks || outline != 0 ? glEnable : glDisable)(GL_CULL_FACE);
            array.feed(0, batch.uses);
            array.feed(1, batch.grid->vertices);
            drawUses(pass, batch.*cells, batch.useCount);
        }
    }
    glDisable(GL_CULL_FACE);
    glFrontFace(GL_CCW);
}

void drawLines(SurfacePass& pass, const std::vector<Batch>& batches, const CadLook& look,
               Range opacities, LineKind kind) {
    const gl::VertexArray array({useStream(), ribbonStream()});
    gl::Program* program = nullptr;
    for (const Batch& batch : batches) {
        const Vec3& origin = batch.grid->plan.origin;
        const std::shared_ptr<const GpuNets> nets =
            kind < LineKind::Net
                ? nullptr
                : pass.gpu.resources().get<GpuNets>(
                      batch.body, std::pair(origin, look.netFace),
                      [&] { return std::make_shared<GpuNets>(*batch.body, origin, look.netFace); });
        const std::size_t part = kind == LineKind::Net ? 0 : 1;
        const gl::Buffer& indices = nets                    ? nets->indices[part]
                                    : kind == LineKind::Ink ? batch.ink
                                                            : batch.filler;
        if (indices.bytes() == 0)
            continue;
        program = program ? program : look.useForLines(pass, opacities, kind);
        if (!program)
            return;
        array.feed(0, batch.uses);
        if (kind == LineKind::Filler && !look.coloring)
            program->set("patches", batch.grid->patches->texture);
        array.feed(1, nets ? nets->ribbons[part] : batch.grid->ribbons);
        drawUses(pass, indices, batch.useCount);
    }
}

void drawRibbons(SurfacePass& pass, const gl::Buffer& use, const gl::Buffer& ribbons,
                 const gl::Buffer& indices) {
    const gl::VertexArray array({useStream(), ribbonStream()});
    array.feed(0, use);
    array.feed(1, ribbons);
    drawUses(pass, indices, 1);
}

} // namespace lucida
