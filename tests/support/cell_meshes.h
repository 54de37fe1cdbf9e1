// Small meshes of cells with known fields, and what pictures of them should be.
#pragma once

#include "core/cells/cell_model.h"
#include "tests/support/scenes.h"

namespace lucida::test {

void addPointField(CellBlock& block, const std::string& name, const Formula& formula);

/// Hexahedra that fill a box, with the field "f". Inner points are moved at random by up to
/// `jitter` of a cell.
CellBlock hexBlock(const Int3& cells, const Box& box, const Formula& formula, double jitter = 0);

/// The cube from -1 to 1 in hexahedra, wedges, pyramids and polyhedra, linear or else quadratic,
/// with its points numbered at random.
CellBlock mixedBlock(int side, const Formula& formula, bool quadratic = false);

/// Blanks the cells for whose centres `isGone` holds.
void carve(CellBlock& block, const std::function<bool(const Vec3&)>& isGone);

/// Premultiplied light from one stretch of a ray, in many small steps.
Vec4 lightAlong(const TransferFunction& function, double unitDistance, Range span,
                const std::function<double(double)>& valueAt, int steps = 600);

inline Vec4 over(const Vec4& front, const Vec4& back) {
    return front + (1 - front.w) * back;
}

/// The first node's volume, from every tetrahedron that each ray meets, sorted. It shares only the
/// tetrahedra with the renderer.
LinearImage referenceVolume(const FrameRequest& request);

} // namespace lucida::test
