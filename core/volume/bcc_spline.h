// B-splines on the body-centred cubic lattice: its Voronoi cell, a truncated octahedron, convolved
// with itself. Lengths are in edges of the cube, whose corners and centre are the lattice's points.
#pragma once

#include "core/base/math.h"

#include <vector>

namespace lucida {

class BccSpline {
public:
    /// The table covers one octant of the support, with so many entries each way.
    static constexpr int side = 33;

    /// Of order 1, which passes through the samples, or 3, which smooths them.
    static const BccSpline& of(int order);

    /// Whether an offset is inside the cell, scaled by `scale`.
    static bool isInCell(const Vec3& offset, double scale = 1);

    /// Half the width of its support.
    double reach() const { return (order_ + 1) / 2.0; }
    double at(const Vec3& offset) const;
    /// The weight, and then its gradient.
    const std::vector<glm::vec4>& table() const { return table_; }

private:
    explicit BccSpline(int order);

    int order_;
    std::vector<glm::vec4> table_;
};

} // namespace lucida
