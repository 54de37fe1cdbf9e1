#include "render/cells/cell_projection.h"

#include "core/cells/volume/lattice.h"
#include "core/cells/volume/visibility_order.h"
#include "core/volume/volume.h"
#include "core/volume/volume_properties.h"
#include "render/cells/splatting.h"

#include <fmt/core.h>

namespace lucida {
namespace {

constexpr const char* tooNearNotice =
    "The eye is among the cells, so rays are cast in place of projection";

struct CachedTetMesh : TetMesh {
    using TetMesh::TetMesh;
    static constexpr std::size_t mostIdle = 64;
    static constexpr std::size_t mostVariants = 2;
    std::size_t bytes() const {
        return (2 * corners.size() + boundary.size()) * sizeof(glm::uvec4);
    }
};

/// In nanoseconds.
struct Costs {
    double step;     ///< Of a ray through a tetrahedron.
    double sorting;  ///< For any tetrahedron.
    double splat;    ///< For one that shows.
    double fragment; ///< Of that.
};

/// Roughly those of llvmpipe. A GPU is assumed to do the pixels' work a hundred times as fast,
/// while the sorting and the splats stay on the CPU.
constexpr Costs softwareCosts{9, 60, 2400, 22};
constexpr Costs hardwareCosts{0.09, 60, 200, 0.22};

glm::vec4 valuesAt(const SeenPoints& seen, const glm::uvec4& at) {
    return {seen.points[at.x].w, seen.points[at.y].w, seen.points[at.z].w, seen.points[at.w].w};
}

/// Roughly, in pixels: a quarter of the box around it that is in the picture.
double coverageOf(const CellVolume& volume, const glm::uvec4& corners) {
    Box box;
    for (int k = 0; k < 4; ++k) {
        const glm::vec4& point = volume.seen.points[corners[k]];
        if (point.z > 0)
            box.extend(
                Vec3(Vec2(point) / double(volume.seen.divisorOf(point)) + volume.view.axis(), 0));
    }
    const Vec2 size =
        glm::min(Vec2(box.high), Vec2(volume.view.size)) - glm::max(Vec2(box.low), 0.0);
    return std::max(size.x, 0.0) * std::max(size.y, 0.0) / 4;
}

} // namespace

bool isProjectionFaster(const CellVolume& volume, const CellOptics& optics) {
    const Costs& costs = volume.gpu.isSoftware() ? softwareCosts : hardwareCosts;
    double casting = 0;
    double projecting = 0;
    std::uint32_t firstPoint = 0;
    for (const TetPart& part : volume.parts) {
        const std::span<const Simplex> all = part.tetrahedra();
        // It shares no factor with the number of tetrahedra in a cell.
        const std::size_t stride = all.size() / 120'000 * 30 + (all.size() < 8000 ? 1 : 7);
        for (std::size_t i = 0; i < all.size(); i += stride) {
            if (!part.keeps(all[i]))
                continue;
            const double pixels = coverageOf(volume, all[i].corners + firstPoint);
            const Vec4 fractions =
                (Vec4(part.scalars->at(all[i])) - volume.values.low) / volume.values.width();
            const bool shows = pixels > 0 && optics.shows(fractions);
            casting += double(stride) * pixels * costs.step;
            projecting += double(stride) *
                          (costs.sorting + (shows ? costs.splat + pixels * costs.fragment : 0));
        }
        firstPoint += std::uint32_t(part.body->points.size());
    }
    return projecting < casting;
}

std::unique_ptr<Medium> projectCells(const CellVolumePtr& volume, const CellOptics& optics,
                                     CellOrder order, bool quiet, std::unique_ptr<Medium> rays,
                                     Drawing& drawing) {
    const auto mesh = volume->cached<CachedTetMesh>(
        [&] { return std::make_shared<CachedTetMesh>(volume->parts); });
    const SeenPoints& seen = volume->seen;
    const std::vector<float> values = optics.settings.perCell
                                          ? valuesOfTetrahedra(volume->parts, volume->values)
                                          : std::vector<float>();
    ViewTest view(seen, volume->view);
    std::vector<std::uint32_t> shown;
    for (std::uint32_t i = 0; i < mesh->corners.size(); ++i)
        if (optics.shows(values.empty() ? valuesAt(seen, mesh->corners[i])
                                        : glm::vec4(values[i])) &&
            view.passes(mesh->corners[i]))
            shown.push_back(i);
    if (view.hasMetTheEye()) {
        if (!quiet)
            drawing.notices.emplace_back(tooNearNotice);
        return rays;
    }

    sortByCentroid(shown, *mesh, seen);
    if (order == CellOrder::Adjacency && !shown.empty())
        sortByAdjacency(shown, *mesh, seen, volume->crossings(mesh->boundary, Vec2(0), true));
    SplatList list{{volume, &seen}};
    for (const std::uint32_t index : shown) {
        list.tetrahedra.push_back(mesh->corners[index]);
        if (!values.empty())
            list.values.push_back(values[index]);
    }
    return makeSplatting(volume->gpu, std::move(list), optics, std::move(rays), drawing.tallies);
}

std::unique_ptr<Medium> projectVolume(Gpu& gpu, const FrameRequest& request,
                                      const PlacedNode& placed, std::unique_ptr<Medium> rays,
                                      Drawing& drawing) {
    const Node& node = *placed.node;
    const auto& volume = static_cast<const Volume&>(*node.data);
    const Mat4 indexToWorld = placed.toWorld * volume.indexToWorld();
    const Range values = node.shownField()->statistics.range.nonEmpty();
    const CellOptics optics(gpu, {.function = node.get(volume_property::transfer),
                                  .values = values,
                                  .unitDistance = node.get(volume_property::unitDistance),
                                  .cuts = placed.cuts});
    const double most = (gpu.isSoftware() ? 2e6 : 2e7) / (request.coarseness > 1 ? 40 : 1);
    const Lattice lattice(croppedIndices(node), most);
    const Projection view(request.camera, request.size, rays->bounds);
    const auto seen = std::make_shared<SeenPoints>(seenFrom(view));
    lattice.addPoints(*seen, *volume.step(node.fieldIndex(), request.scene.time()).scalar,
                      indexToWorld, values);

    const Camera& camera = request.camera;
    const Vec4 eye = view.isPerspective() ? Vec4(camera.eye, 1) : Vec4(camera.axes()[2], 0);
    ViewTest test(*seen, view);
    SplatList list{seen};
    lattice.forEachFrom(glm::inverse(indexToWorld) * eye, [&](const glm::uvec4& corners) {
        if (optics.shows(valuesAt(*seen, corners)) && test.passes(corners))
            list.tetrahedra.push_back(corners);
    });
    if (test.hasMetTheEye()) {
        drawing.notices.emplace_back(tooNearNotice);
        return rays;
    }
    if (lattice.stride() > 1 && request.coarseness <= 1)
        drawing.notices.push_back(fmt::format(
            "{} is projected at 1/{} resolution. Crop it, or cast rays, to see every voxel",
            node.name, lattice.stride()));
    return makeSplatting(gpu, std::move(list), optics, std::move(rays), drawing.tallies);
}

} // namespace lucida
