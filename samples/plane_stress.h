// A small finite-element solver for thin elastic plates, with nine-node quadrilaterals.
#pragma once

#include "core/base/progress.h"
#include "core/cells/cell_shape.h"

#include <array>

namespace lucida {

struct LoadedPlate {
    double modulus = 210'000;
    double poissonRatio = 0.3;
    std::vector<Vec2> nodes{};
    std::vector<std::array<std::size_t, 9>> elements{}; ///< In the order of CellType::Quad9.
    /// For each node. Forces are for a unit of thickness.
    std::vector<bool> fixed{};
    std::vector<Vec2> forces{};
};

struct PlateSolution {
    std::vector<Vec2> displacements;
    std::vector<Vec3> stresses; ///< xx, yy and xy, as the mean of the elements at each node.
};

PlateSolution solvePlate(const LoadedPlate& plate, const Progress& progress = {});

} // namespace lucida
