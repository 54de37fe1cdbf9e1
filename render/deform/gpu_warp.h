// What shaders/deform/warp.glsl needs of a warp, and the space that rays leap through.
#pragma once

#include "core/deform/warped_space.h"
#include "render/frame/request.h"
#include "render/volume/classification.h"

namespace lucida {

struct GpuShiftGrid;

class GpuWarp {
public:
    /// `part` of the grid is drawn. `filled` may be null, and is as WarpedSpace has it.
    GpuWarp(Gpu& gpu, const FrameRequest& request, const DatasetPtr& data, Warp warp,
            const Mat4& indexToWorld, const Box& part,
            const std::shared_ptr<const DistanceMap>& filled);

    static std::vector<std::string> definesFor(const std::vector<Stage>& stages);

    const Warp& warp() const { return warp_; }
    /// Rays are followed in a space that has the grid's axes and spacing, and holds all that is
    /// seen.
    const Mat4& spaceToWorld() const { return spaceToWorld_; }
    const Box& box() const;
    const DistanceMap& distances() const;

    /// Also sets the uniforms of the distance map.
    void bind(gl::Program& program) const;

private:
    struct Space;

    Warp warp_;
    Mat4 indexToWorld_;
    Mat4 spaceToWorld_{1};
    std::shared_ptr<const Space> space_;
    std::vector<std::shared_ptr<const GpuShiftGrid>> grids_; ///< For each stage, if it has one.
};

} // namespace lucida
