// How the triangles of a mesh hang together. Vertices at one position count as one, whatever seams
// in normals or textures the file has split them for.
#pragma once

#include "core/mesh/geometry.h"

namespace lucida {

/// What a connected set of triangles is.
enum class ShellKind : std::uint8_t {
    Open,
    Cracked, ///< Closed but for gaps with no width to speak of, as faces meshed one by one leave.
    Solid,   ///< Closed, and facing outwards.
    Hollow,  ///< Closed, and facing inwards: a cavity, or a solid that is inside out.
};

class Topology {
public:
    explicit Topology(const Geometry& geometry);

    /// For each triangle, the kind of shell that it is in.
    std::vector<ShellKind> shells() const;
    /// For each corner of each triangle, the mean of the normals of the triangles that meet there
    /// within `creaseDegrees` of its own, weighted by their angles.
    std::vector<glm::vec3> cornerNormals(double creaseDegrees) const;
    /// The edges of polygons, as pairs of corners.
    std::vector<Edge> edges() const;
    /// Those that are borders, are shared by more than two faces, or bend by more than the angle.
    std::vector<Edge> featureEdges(double creaseDegrees) const;

private:
    /// A corner is three times the index of a triangle, plus 0, 1 or 2.
    static std::uint32_t nextCorner(std::uint32_t corner) {
        return corner % 3 == 2 ? corner - 2 : corner + 1;
    }
    std::span<const std::uint32_t> cornersAt(std::size_t place) const {
        return std::span(corners_).subspan(firstCorner_[place],
                                           firstCorner_[place + 1] - firstCorner_[place]);
    }
    /// Calls `visit` for each edge with the corners that it starts from, one in each of its
    /// triangles.
    template <class Visit>
    void forEachEdge(Visit visit) const;

    /// Whether the edges that start at these corners enclose next to nothing.
    bool areOnlyCracks(const std::vector<std::uint32_t>& border) const;
    Vec3 positionOf(std::uint32_t corner) const {
        return geometry_.positions[geometry_.triangles[corner / 3][int(corner % 3)]];
    }

    const Geometry& geometry_;
    std::vector<std::uint32_t> placeOf_; ///< For each corner: the index of its position.
    std::vector<std::uint32_t> firstCorner_;
    std::vector<std::uint32_t> corners_; ///< By place, leaving out triangles that repeat one.
    std::vector<glm::vec3> faceNormals_; ///< Zero for a triangle with no area.
};

} // namespace lucida
