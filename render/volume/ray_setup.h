// The uniforms of a ray caster that light a volume and cut it.
#pragma once

#include "render/frame/request.h"
#include "render/gl/program.h"

namespace lucida {

/// A volume node as it stands in a frame.
struct PlacedGrid {
    const FrameRequest& request;
    const Node& node;
    Mat4 indexToWorld;
    Box box;         ///< In indices, before any cut.
    double step = 1; ///< In scene units.

    double meanSpacing() const;
};

/// `gradientUnit` is the physical values per voxel that 1 stands for in a sampled gradient.
/// Returns the turn from the grid's axes to the camera's.
Mat3 bindLighting(gl::Program& program, const PlacedGrid& grid, const Vec3& gradientUnit);

/// The faces of `cropped` that lie inside the grid's box, and the node's clip planes, in indices.
/// Throws an Error if there are more clip planes than a shader takes.
std::vector<Cut> cutsOf(const PlacedGrid& grid, const PlacedNode& placed, const Box& cropped);
void bindCuts(gl::Program& program, const PlacedGrid& grid, const std::vector<Cut>& cuts);

} // namespace lucida
