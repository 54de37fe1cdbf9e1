#include "render/deform/gpu_warp.h"

#include "core/base/memo.h"

#include <epoxy/gl.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lucida {

struct GpuShiftGrid {
    static constexpr std::size_t mostIdle = maxDeformers;

    /// Each texel has a node and the next along x, with a component of both in each word.
    explicit GpuShiftGrid(const ShiftGrid& grid) : count(grid.back.size()) {
        double largest = 4 * grid.spacing;
        for (const glm::vec4& back : grid.back)
            largest = std::max(largest, glm::length(Vec4(back)));
        unit = largest / grid.spacing / 32767;
        const auto packed = [&](std::size_t node) {
            return glm::uvec4(glm::ivec4(
                glm::round(grid.back[std::min(node, count - 1)] * float(32767 / largest))));
        };
        texture = {"shifts", GL_RGBA32I, bytes(), [&](std::span<std::byte> memory) {
                       for (std::size_t i = 0; i < count; ++i)
                           reinterpret_cast<glm::uvec4*>(memory.data())[i] =
                               (packed(i) & 0xFFFFU) | packed(i + 1) << 16U;
                   }};
    }
    std::size_t bytes() const { return count * sizeof(glm::uvec4); }

    gl::Texture texture;
    std::size_t count;
    double unit; ///< In cells.
};

struct GpuWarp::Space {
    static constexpr std::size_t mostIdle = 256;
    static constexpr std::size_t mostVariants = 3;

    std::size_t bytes() const { return map->bytes(); }

    Vec3 origin;
    Box box;
    std::shared_ptr<const GpuDistanceMap> map;
};

GpuWarp::GpuWarp(Gpu& gpu, const FrameRequest& request, const DatasetPtr& data, Warp warp,
                 const Mat4& indexToWorld, const Box& part,
                 const std::shared_ptr<const DistanceMap>& filled)
    : warp_(std::move(warp)), indexToWorld_(indexToWorld) {
    const double cells = request.coarseness > 1 ? 40'000 : gpu.isSoftware() ? 1'000'000 : 200'000;
    space_ = gpu.resources().get<Space>(
        data, std::tuple(warp_, indexToWorld, part.low, part.high, Identity{filled}, cells), [&] {
            WarpedSpace space(warp_, indexToWorld, part, filled.get(), cells);
            return std::make_shared<Space>(
                Space{space.origin, space.box, GpuDistanceMap::of(std::move(space.map))});
        });
    spaceToWorld_ = indexToWorld * affine(Mat3(1), space_->origin);
    for (const Stage& stage : warp_.stages())
        grids_.push_back(
            stage.grid
                ? gpu.resources().get<GpuShiftGrid>(
                      stage.grid, 0, [&] { return std::make_shared<GpuShiftGrid>(*stage.grid); })
                : nullptr);
}

const Box& GpuWarp::box() const {
    return space_->box;
}

const DistanceMap& GpuWarp::distances() const {
    return space_->map->map;
}

std::vector<std::string> GpuWarp::definesFor(const std::vector<Stage>& stages) {
    constexpr std::array names{"Twist", "Bend", "Pull", "Knife", "Peel", "Retract", "Free", "Grid"};
    std::vector<std::string> defines{"WARP_STAGES(macro)"};
    for (std::size_t i = stages.size(); i-- > 0;)
        defines[0] += fmt::format(" macro(stage{0}, undo{1}, warpGrid{0}, {0})", i,
                                  names[std::size_t(stages[i].kind)]);
    if (std::ranges::any_of(stages, &Stage::cuts))
        defines.emplace_back("WARP_CUTS");
    return defines;
}

void GpuWarp::bind(gl::Program& program) const {
    space_->map->bind(program);
    const auto setTerms = [&](std::size_t slot, const Mat4& into, const Vec3& size,
                              const Vec3& curl) {
        const Mat3 turn = glm::transpose(Mat3(into));
        const std::array terms{turn[0], turn[1], turn[2], Vec3(into[3]), size, curl};
        for (std::size_t i = 0; i < terms.size(); ++i)
            program.set("warpTerms", terms.size() * slot + i, terms[i]);
    };
    const double voxel = std::cbrt(std::abs(glm::determinant(indexToWorld_)));
    Vec4 lengths(0);
    Mat4 toWorld = spaceToWorld_;
    for (std::size_t i = grids_.size(); i-- > 0;) {
        const Stage& stage = warp_.stages()[i];
        const ShiftGrid* const grid = stage.grid.get();
        const double unit = grid ? grid->spacing : stage.size.z;
        const Mat4 ownToWorld = stage.toWorld * affine(Mat3(unit), grid ? grid->origin : Vec3(0));
        const Curl curl(stage);
        setTerms(i, glm::inverse(ownToWorld) * toWorld,
                 grid ? Vec3(grid->size) : Vec3(Vec2(stage.size) / unit, stage.amount),
                 grid ? Vec3(grids_[i]->unit)
                      : Vec3(curl.hinge / unit, curl.radius / unit, curl.angle));
        if (grid)
            program.set(fmt::format("warpGrid{}", i).c_str(), grids_[i]->texture);
        lengths[int(i)] = unit / voxel;
        toWorld = ownToWorld;
    }
    setTerms(maxDeformers, glm::inverse(indexToWorld_) * toWorld, lengths, Vec3(lengths.w));
}

} // namespace lucida
