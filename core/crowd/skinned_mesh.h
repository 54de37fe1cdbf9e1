// Triangles whose vertices are carried by the joints of a rig, by linear blend skinning.
#pragma once

#include "core/crowd/rig.h"
#include "core/mesh/geometry.h"
#include "core/mesh/material.h"

namespace lucida {

/// The joints that carry a vertex, the heaviest first. Their weights sum to 1.
struct Skin {
    static constexpr int maxInfluences = 8;

    std::array<std::uint16_t, maxInfluences> joints{};
    std::array<float, maxInfluences> weights{1};

    /// Of pairs of a weight and a joint, in any order and of any sum above zero. Past the limit,
    /// the lightest are left out.
    static Skin of(std::vector<std::pair<float, std::uint16_t>> influences);

    int influences() const;
    glm::mat4x3 blend(const Pose& pose) const {
        glm::mat4x3 sum = pose[joints[0]] * weights[0];
        for (int i = 1; i < maxInfluences && weights[i] > 0; ++i)
            sum += pose[joints[i]] * weights[i];
        return sum;
    }
};

/// Vertices that are at one place in every pose have equal points.
struct SkinnedPoint {
    glm::vec3 position{0};
    Skin skin{};

    glm::vec3 in(const Pose& pose) const { return skin.blend(pose) * glm::vec4(position, 1); }
};

/// The parts of a person that take another colour in each of a crowd.
enum class Tint : std::uint32_t { None, Skin, Hair, Top, Trousers, Shoes };
inline constexpr std::size_t tintCount = 5;

struct VertexLook {
    glm::vec2 uv{0};
    glm::vec4 color{1}; ///< Linear.
    Tint tint = Tint::None;
    glm::vec3 normal{0};
};

struct SkinnedVertex {
    SkinnedPoint point{};
    VertexLook look{};
};

/// Takes normals where `axes` takes a surface, and turns them over if that mirrors it.
inline glm::mat3 cofactorsOf(const glm::mat3& axes) {
    return {glm::cross(axes[1], axes[2]), glm::cross(axes[2], axes[0]),
            glm::cross(axes[0], axes[1])};
}

/// Zero stays as it is.
inline glm::vec3 unitOrZero(const glm::vec3& vector) {
    const double length = glm::length(Vec3(vector));
    return length > 0 ? glm::vec3(Vec3(vector) / length) : glm::vec3(0);
}

struct SkinnedMesh {
    static constexpr std::size_t maxTriangles = 2'000'000;

    std::vector<SkinnedVertex> vertices{};
    std::vector<Triangle> triangles{};
    std::vector<std::uint32_t> materials{}; ///< For each triangle.

    /// Drops triangles that are not finite or have two corners at one point, supplies missing
    /// normals, shares equal vertices, and orders the triangles by material and for drawing.
    /// Returns how many were not finite.
    std::size_t tidy();

    /// For each vertex, a number that it shares with those whose first `bytes` are the same.
    std::vector<std::uint32_t> numbered(std::size_t bytes) const;
    std::vector<std::uint32_t> points() const { return numbered(sizeof(SkinnedPoint)); }
    /// Whether it is all closed shells that face outwards, in that pose.
    bool isSolidIn(const Pose& pose) const;
};

} // namespace lucida
