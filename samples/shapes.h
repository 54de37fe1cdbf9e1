// Closed solids for the samples and the tests, centred on the origin and standing along z.
#pragma once

#include "core/mesh/mesh.h"

namespace lucida {

/// Turns an outline of (radius, z) about z. It runs anticlockwise, and is closed through the axis
/// or by ending where it starts.
Geometry lathe(const std::vector<Vec2>& outline, int segments = 96);
Geometry sphere(double radius, int segments = 64);
Geometry cuboid(const Vec3& size);
/// Its edges are rounded with that radius.
Geometry roundedBox(const Vec3& size, double radius);
/// Pulls an outline out along z. It runs anticlockwise, and all of it can be seen from the origin.
Geometry prism(const std::vector<Vec2>& outline, double height);
/// A spur gear with involute teeth, one of which points along x.
Geometry gear(int teeth, double module, double width);

/// `solid` with a cavity in the shape of another.
Geometry hollowed(Geometry solid, const Geometry& cavity);

/// `srgb` is the colour as it would be typed.
std::shared_ptr<Mesh> solidOf(Geometry geometry, const Vec3& srgb, double metallic,
                              double roughness);

/// With no geometry of its own.
std::shared_ptr<Mesh> assembly(std::vector<Piece> pieces);

} // namespace lucida
