// Cells split into tetrahedra, triangles, lines and points, on which fields are linear. Cells that
// share a face split it alike, so the pieces fit with no cracks.
#pragma once

#include "core/base/progress.h"
#include "core/cells/cell_block.h"

namespace lucida {

struct Simplex {
    /// With fewer than four, the last is repeated. A tetrahedron's are right-handed, unless it is a
    /// folded part of a distorted cell.
    glm::uvec4 corners;
    std::uint32_t cell;
    std::uint8_t dimension;
    std::uint8_t edges = 0; ///< Which of its edges are the cell's.

    static constexpr unsigned edgeBit(int a, int b) {
        return 1U << unsigned(a + b - (a == 0 || b == 0 ? 1 : 0));
    }
    /// The corners around the face opposite each, counter-clockwise from outside.
    static constexpr std::array<Int3, 4> faces{{{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}}};

    glm::uvec3 face(int opposite) const {
        return {corners[faces[opposite].x], corners[faces[opposite].y], corners[faces[opposite].z]};
    }
};

/// It holds no positions, so all the time steps of a moving mesh share one.
struct Simplices {
    static constexpr std::uint32_t none = UINT32_MAX;

    struct Blend {
        std::uint32_t point;
        double weight;
    };

    /// The block must have passed its check. Throws an Error if it makes too many, or Cancelled.
    Simplices(CellList list, std::span<const Vec3> points, const Progress& progress = {});

    std::size_t pointCount() const { return ownPoints + blendStarts.size() - 1; }
    /// Appends the values at the added points to those at the file's own.
    template <class T>
    void extend(std::vector<T>& values) const {
        for (std::size_t i = 0; i + 1 < blendStarts.size(); ++i) {
            T sum(0);
            for (std::size_t k = blendStarts[i]; k < blendStarts[i + 1]; ++k)
                sum += values[blends[k].point] * T(blends[k].weight);
            values.push_back(sum);
        }
    }
    /// Calls `visit` with each of the file's own points that has a share in this one.
    template <class Visit>
    void forEachSource(const Blend& blend, Visit visit) const {
        if (blend.point < ownPoints)
            return visit(blend);
        const std::size_t added = blend.point - ownPoints;
        for (std::size_t k = blendStarts[added]; k < blendStarts[added + 1]; ++k)
            visit(Blend{blends[k].point, blends[k].weight * blend.weight});
    }

    CellList cells;
    /// The tetrahedra come first. Those that are near in space are near in the list.
    std::vector<Simplex> all;
    /// For each tetrahedron, what lies across the face opposite each corner.
    std::vector<glm::uvec4> neighbours;
    std::vector<bool> usedPoints; ///< Of the file's own.
    std::vector<bool> usedCells;

    /// Points are added at the centres of some cells and faces, as blends of the file's own.
    std::size_t ownPoints;
    std::vector<Blend> blends;
    std::vector<std::size_t> blendStarts{0};

    /// Counts of cells. The first two are drawn, and the others left out.
    struct Faults {
        std::size_t inverted = 0;
        std::size_t flat = 0;
        std::size_t repeated = 0;
        std::size_t unplaced = 0; ///< With a point that is not finite.
    } faults;
};

} // namespace lucida
