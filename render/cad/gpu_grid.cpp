#include "render/cad/gpu_grid.h"

#include <epoxy/gl.h>

#include <deque>
#include <utility>

namespace lucida {
namespace {

/// A body is tessellated whole until its size is this many times the error.
constexpr double finestWhole = 4500;

/// The latest tessellations of parts of a body, for views and shadow maps that are close to it.
struct CloseUps {
    static constexpr std::size_t mostVariants = 2;
    static constexpr std::size_t mostIdle = 256;
    static constexpr std::size_t mostKept = 8;
    static std::size_t bytes() { return std::size_t(1) << 20U; }

    mutable std::deque<std::shared_ptr<const GpuGrid>> grids;
};

void evaluate(Gpu& gpu, const GpuGrid& grid, const std::vector<GridSite>& sites) {
    static_assert(sizeof(GridVertex) == 64 && sizeof(GridSite) == 32);
    constexpr std::size_t groupSize = 64;
    constexpr std::size_t batch = std::size_t(1) << 18U; // Within any device's limits, and brief.
    const gl::Buffer siteBuffer("grid sites", sites);
    gl::Program& program = gpu.use(GpuGrid::recipe());
    program.set("patches", grid.patches->texture);
    program.setDoubles("origin", grid.plan.origin);
    for (std::size_t first = 0; first < sites.size(); first += batch) {
        const std::size_t count = std::min(batch, sites.size() - first);
        glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 0, grid.vertices.name(),
                          GLintptr(first * sizeof(GridVertex)),
                          GLsizeiptr(count * sizeof(GridVertex)));
        glBindBufferRange(GL_SHADER_STORAGE_BUFFER, 1, siteBuffer.name(),
                          GLintptr(first * sizeof(GridSite)), GLsizeiptr(count * sizeof(GridSite)));
        program.set("count", int(count));
        glDispatchCompute(GLuint((count + groupSize - 1) / groupSize), 1, 1);
    }
    glMemoryBarrier(GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT);
}

} // namespace

GpuGrid::GpuGrid(Gpu& gpu, const std::shared_ptr<const Body>& body, Tessellation made)
    : plan(std::move(made)), patches(PatchTable::get(gpu, body)),
      vertices("grid vertices", std::exchange(plan.vertices, {})),
      ribbons("edge ribbons", std::exchange(plan.ribbons, {})),
      trimRows("trim trees", std::exchange(plan.trimTable, {})) {
    if (trimRows.bytes() > 0)
        trims = {"trim trees", GL_RGBA32F, trimRows};
    evaluate(gpu, *this, std::exchange(plan.sites, {}));
}

std::size_t GpuGrid::bytes() const {
    return vertices.bytes() + ribbons.bytes() + trimRows.bytes() +
           plan.indices.size() * sizeof(std::uint32_t);
}

std::optional<int> GpuGrid::levelFor(const Body& body, const Sight& sight) {
    const double size = body.bounds().diagonal();
    // However small it looks, a hole keeps a few sides.
    const double allowed = std::min(sight.allowedIn(body.bounds().centre(), size / 2), size / 8);
    return allowed * finestWhole >= size ? std::optional(std::ilogb(allowed)) : std::nullopt;
}

std::shared_ptr<const GpuGrid> GpuGrid::get(Gpu& gpu, const std::shared_ptr<const Body>& body,
                                            const Sight& sight, std::uint64_t occasion) {
    if (const std::optional<int> level = levelFor(*body, sight))
        return gpu.resources().get<GpuGrid>(body, *level, [&] {
            return std::make_shared<GpuGrid>(gpu, body,
                                             Tessellation(*body, std::ldexp(1.0, *level)));
        });

    const auto known =
        gpu.resources().get<CloseUps>(body, occasion, [] { return std::make_shared<CloseUps>(); });
    for (const std::shared_ptr<const GpuGrid>& grid : known->grids)
        if (grid->plan.serves(sight))
            return grid;
    known->grids.push_front(
        std::make_shared<GpuGrid>(gpu, body, Tessellation(*body, sight.withRoom(1.35))));
    known->grids.resize(std::min(known->grids.size(), CloseUps::mostKept));
    return known->grids.front();
}

} // namespace lucida
