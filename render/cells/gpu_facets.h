// The surfaces that are made from a node's cells, on the GPU. Each is kept for as long as what it
// was made from is.
#pragma once

#include "core/cells/arrows.h"
#include "render/frame/gpu.h"

namespace lucida {

struct GpuFacets {
    static constexpr std::size_t mostIdle = 20'000;
    static constexpr std::size_t mostVariants = 16;

    explicit GpuFacets(CellFacets facets);
    std::size_t bytes() const;

    std::vector<std::uint32_t> sources;
    std::size_t solidTriangles;
    gl::Buffer vertices;
    gl::Buffer values;
    gl::Buffer triangles;
    gl::Buffer lines;
    gl::Buffer points;
    gl::Buffer edges;
    gl::Buffer outline;
};

/// A shape and its values, which for a skin change more often.
struct DrawnFacets {
    static DrawnFacets skin(Gpu& gpu, const ShownCells& shown);
    static DrawnFacets section(Gpu& gpu, const ShownCells& shown, const Vec4& plane);
    static DrawnFacets isosurface(Gpu& gpu, const ShownCells& shown, double level);
    static DrawnFacets arrows(Gpu& gpu, const ShownCells& shown, const ArrowPlan& plan);

    std::shared_ptr<const GpuFacets> shape;
    std::shared_ptr<const GpuFacets> colored; ///< Only its values count.
};

} // namespace lucida
