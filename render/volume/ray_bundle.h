// The rays of a picture in a volume's voxel indices. They are worked out in doubles and start next
// to the volume, so the floats that the shader gets stay small wherever the data and the eye are.
#pragma once

#include "core/scene/camera.h"

namespace lucida {

/// Each matrix maps (x, y, 1), in pixels from the lower left corner, to a vector. The point at t
/// along a ray is `origin + t * direction`, and t counts steps of depth along the camera's axis.
struct RayBundle {
    /// `box` is the part of the grid that is drawn, and `step` a length in scene units.
    RayBundle(const Camera& camera, const Int2& size, const Mat4& indexToWorld, const Box& box,
              double step);

    Mat3 origin{};
    Mat3 direction{};
    /// The direction in the camera's axes, with a z of -1.
    Mat3 view{};
    /// The depth at which t is 0.
    double start = 0;
    /// No ray meets the box beyond this t. It is negative if the box is behind the eye.
    double furthest = 0;
};

} // namespace lucida
