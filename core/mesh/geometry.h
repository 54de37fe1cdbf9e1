// Vertices, and the triangles, lines and points that join them.
#pragma once

#include "core/base/math.h"

#include <cstdint>
#include <span>
#include <vector>

namespace lucida {

using Triangle = glm::uvec3;
using Edge = glm::uvec2;

struct Geometry {
    /// Of each, in one mesh.
    static constexpr std::size_t maxElements = 200'000'000;

    /// Positions are from here, so that floats serve for data far from the origin.
    Vec3 origin{0};
    std::vector<glm::vec3> positions{};
    /// Each of these is empty, or has an entry for each vertex. A normal of zero is none.
    std::vector<glm::vec3> normals{};
    std::vector<glm::vec2> uvs{};
    std::vector<glm::vec4> colors{}; ///< Linear, with opacity.

    std::vector<Triangle> triangles{};
    /// For each triangle, the index of its material. Empty if all have the first.
    std::vector<std::uint32_t> materials{};
    /// For each triangle, the polygon that it was cut from. Empty if none was.
    std::vector<std::uint32_t> polygons{};
    std::vector<Edge> lines{};
    std::vector<std::uint32_t> points{};

    /// Sets `origin` and `positions`.
    void setPositions(std::span<const Vec3> absolute);
    /// Twice the area, along the normal.
    Vec3 areaVector(const Triangle& triangle) const {
        const Vec3 first(positions[triangle.x]);
        return glm::cross(Vec3(positions[triangle.y]) - first, Vec3(positions[triangle.z]) - first);
    }
    std::uint32_t materialOf(std::size_t triangle) const {
        return materials.empty() ? 0 : materials[triangle];
    }

    /// Removes elements with a corner that is not finite, and returns how many there were. Throws
    /// an Error if any names a vertex that does not exist.
    std::size_t dropUnusable();
    /// Of the vertices that are in use, without `origin`.
    Box localBounds() const;
};

/// Throws an Error if a count of vertices or faces is past the limit, or more than memory holds.
void checkElementCount(double count, const char* what);

} // namespace lucida
