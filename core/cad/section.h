// The curves in which a plane cuts a body.
#pragma once

#include "core/cad/body.h"
#include "core/cad/sight.h"

namespace lucida {

using Segment = std::array<Vec3, 2>;

/// As fine as `sight` needs within it, and coarse elsewhere. Those of a solid all run the same way
/// round its material.
std::vector<Segment> sectionOf(const Body& body, Vec4 plane, const Sight& sight);

/// Closes those of a solid into polygons, across whatever gaps its faces leave.
std::vector<std::vector<Vec3>> loopsOf(const std::vector<Segment>& segments);

/// The part of a polygon on the positive side of a plane, which winds as the whole does there.
std::vector<Vec3> clipped(const std::vector<Vec3>& polygon, const Vec4& plane);

} // namespace lucida
