// A mesh as a function that is positive inside it, which rays can be warped through. Beside that it
// keeps the nearest triangles, so that a hit is finished on the mesh itself, with its own sharp
// edges, normals, colours and textures.
#pragma once

#include "core/mesh/mesh.h"
#include "core/volume/empty_space.h"

namespace lucida {

struct MeshShape {
    /// In voxels.
    static constexpr double thinnestWall = 2;

    /// The signed distance over a part of the mesh, in about `resolution` cubed voxels. Holes are
    /// closed over, and a wall or a sheet that is thinner than a voxel is made about one thick. It
    /// is exact near the surface and near the depth `wall`.
    static MeshShape field(const Mesh& mesh, const Box& part, double resolution, double wall = 0);
    /// The depth of its first surface from each of six sides. Whatever is hidden from all is
    /// inside.
    static MeshShape depthMaps(const Mesh& mesh, const Box& part, int side);

    /// At a position in the grid, in voxels.
    double at(const Vec3& position) const;
    std::size_t bytes() const { return 8 * values.count() + 8 * ranges.ranges.size(); }

    Mat4 gridToOwn{1};
    Int3 size{0};
    bool isMaps = false;
    /// Floats over the grid, or else the six maps as its layers: for each axis the low side and the
    /// high.
    Voxels values{};
    /// For each of those, 1 more than an index into `triangles`, or 0 far from the surface.
    std::vector<std::uint32_t> nearest{};
    std::vector<std::uint32_t> triangles{};
    BlockRanges ranges{};
};

} // namespace lucida
