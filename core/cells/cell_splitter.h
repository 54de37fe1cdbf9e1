// Splits one cell after another into simplices.
//
// Points have one order throughout the mesh. A quadrilateral is cut through its first corner, and a
// solid is the cones from its first corner to the faces that do not touch that (J. Dompierre and
// others, 1999). So neighbours agree without knowing of each other.
#pragma once

#include "core/cells/simplices.h"

#include <map>

namespace lucida {

class CellSplitter {
public:
    CellSplitter(Simplices& into, std::span<const Vec3> points);

    /// Returns 1 for a right-handed solid, -1 for a left-handed one, and 0 for anything flat.
    int split(std::uint32_t cell);

private:
    struct Corner {
        std::uint32_t point;
        Vec3 place{0};           ///< Where it would be if the cell were right-handed.
        std::uint64_t edges = 0; ///< A bit for each of the cell's that it lies on.
    };
    using Corners = std::span<const Corner>;

    bool precedes(const Corner& a, const Corner& b) const;
    std::size_t firstOf(Corners corners) const;
    Corner added(std::vector<Simplices::Blend> blends);
    Corner centreOf(std::vector<std::uint32_t> points);
    void splitShape(const CellShape& shape, std::span<const std::uint32_t> nodes);
    void splitSolid(const CellShape& shape, Corners corners);
    void splitPolyhedron(std::span<const std::uint32_t> faces);
    /// Into triangles, or with an `apex` into the tetrahedra between those and it.
    void splitPolygon(Corners corners, const Corner* apex = nullptr);
    std::vector<Corner> ringOf(std::span<const std::uint32_t> nodes) const;
    void emit(std::initializer_list<const Corner*> corners);

    Simplices& into_;
    std::vector<Vec3> points_; ///< With those that have been added.
    /// Every other corner of the hexahedra, as far as that works out. The others come first in the
    /// order, which makes five tetrahedra of each in place of six.
    std::vector<bool> odd_;
    std::map<std::vector<std::uint32_t>, std::uint32_t> addedBy_;
    std::vector<Corner> places_;
    std::uint32_t cell_ = 0;
    double volume_ = 0;
    double bulk_ = 0; ///< What the volume would be if its edges were square to each other.
};

/// Exchanges two corners of a tetrahedron.
void mirror(Simplex& simplex);

} // namespace lucida
