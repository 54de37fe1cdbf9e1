// Solids with exact faces, for samples and tests to be built of.
#pragma once

#include "core/cad/shapes.h"

namespace lucida {

/// A corner of a closed outline, which is rounded with `radius`. Outlines run anticlockwise.
struct OutlineCorner {
    double x;
    double y;
    double radius = 0;
};
using Outline = std::vector<OutlineCorner>;

/// Its lines and arcs, in the plane z = 0.
std::vector<EdgeShape> sidesOf(const Outline& outline);

/// Turns an outline of (radius, z) about z.
BodyShape turned(const Outline& outline);

struct Bore {
    Vec2 centre;
    double radius;
};

/// Pulls an outline out along z, and bores through it.
BodyShape plate(const Outline& outline, const std::vector<Bore>& bores, Range heights);

/// A cubic spline solid. Each section is a ring of control points at one z, and there are at least
/// four, rising.
BodyShape lofted(const std::vector<std::vector<Vec3>>& sections);

} // namespace lucida
