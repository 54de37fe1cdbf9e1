// A skeleton and the clips that move it.
#pragma once

#include "core/base/math.h"
#include <cstdint>
#include <glm/mat4x3.hpp>
#include <string>
#include <vector>

namespace lucida {

/// For each joint, where it takes the vertices that it carries.
using Pose = std::vector<glm::mat4x3>;

struct Key {
    float time = 0;     ///< In seconds.
    glm::vec4 value{0}; ///< A vector, or a quaternion as x, y, z, w.
};

/// Replaces the placement of one bone. Each list has at least one key, and is in order.
struct Track {
    std::uint32_t bone = 0;
    std::vector<Key> positions{};
    std::vector<Key> rotations{};
    std::vector<Key> scales{};
};

struct Clip {
    std::string name{};
    double duration = 0; ///< In seconds.
    std::vector<Track> tracks{};

    /// A clip that holds every bone still at its mean over this one.
    Clip mean() const;
};

struct Bone {
    int parent = -1; ///< It comes earlier, if there is one.
    Mat4 placement{1};
};

/// A bone as some vertices are bound to it.
struct Joint {
    std::uint32_t bone = 0;
    Mat4 offset{1}; ///< From the coordinates of those vertices to the bone's.

    bool operator==(const Joint&) const = default;
};

struct Rig {
    static constexpr std::size_t maxJoints = 4096;
    static constexpr std::size_t maxClips = 1000;

    std::vector<Bone> bones{};
    std::vector<Joint> joints{};
    std::vector<Clip> clips{};

    /// Before the first key and after the last, a track holds still.
    Pose poseAt(const Clip& clip, double seconds) const;
};

/// A rotation as the value of a key.
glm::vec4 quaternionOf(const Mat3& rotation);

} // namespace lucida
