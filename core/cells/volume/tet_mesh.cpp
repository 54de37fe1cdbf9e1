#include "core/cells/volume/tet_mesh.h"

#include "core/base/parallel.h"

namespace lucida {

TetMesh::TetMesh(std::span<const TetPart> parts) {
    std::size_t most = 0;
    for (const TetPart& part : parts)
        most += part.tetrahedra().size();
    corners.reserve(checkedCellCount(double(most), "tetrahedra"));
    neighbours.reserve(most);
    std::uint32_t firstPoint = 0;
    for (const TetPart& part : parts) {
        const std::span<const Simplex> all = part.tetrahedra();
        std::vector<std::uint32_t> numbers(all.size(), Simplices::none);
        for (std::size_t i = 0; i < all.size(); ++i)
            if (part.keeps(all[i])) {
                numbers[i] = std::uint32_t(corners.size());
                corners.push_back(all[i].corners + firstPoint);
            }
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (numbers[i] == Simplices::none)
                continue;
            glm::uvec4& around = neighbours.emplace_back(part.body->simplices->neighbours[i]);
            for (int side = 0; side < 4; ++side) {
                around[side] =
                    around[side] == Simplices::none ? Simplices::none : numbers[around[side]];
                if (around[side] == Simplices::none)
                    boundary.push_back({all[i].face(side) + firstPoint, numbers[i]});
            }
        }
        firstPoint += std::uint32_t(part.body->points.size());
    }
}

void TetMesh::writeLinks(std::span<glm::uvec4> into) const {
    parallelFor(corners.size(), 1U << 15U, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const glm::uvec4& at = corners[i];
            glm::uvec4 ranked(0);
            for (int k = 0; k < 4; ++k)
                ranked[int(at.x < at[k]) + int(at.y < at[k]) + int(at.z < at[k]) +
                       int(at.w < at[k])] = neighbours[i][k];
            into[i] = {at.x ^ at.y ^ at.z ^ at.w, glm::uvec3(ranked) ^ ranked.w};
        }
    });
}

std::vector<float> valuesOfTetrahedra(std::span<const TetPart> parts, Range values) {
    std::vector<float> all;
    for (const TetPart& part : parts)
        for (const Simplex& tet : part.tetrahedra())
            if (part.keeps(tet))
                all.push_back(float(values.fractionOf(part.scalars->values[tet.cell])));
    return all;
}

} // namespace lucida
