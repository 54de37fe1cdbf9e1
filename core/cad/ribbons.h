// Lines as the strips that shaders/cad/ribbon.glsl turns to face the eye.
#pragma once

#include "core/cad/body.h"

namespace lucida {

/// A corner of one segment. Four make a segment.
struct RibbonVertex {
    glm::vec3 position;
    float gap;         ///< Or -1 for an edge of no face.
    glm::vec3 towards; ///< To the other end.
    float side;        ///< 1 or -1.
    /// Of the face on each side: here, and then at the other end.
    std::array<glm::i16vec4, 4> normals;
    /// On the first of those faces.
    glm::u8vec4 color;
    glm::vec2 place;
    std::uint32_t face;
};

struct RibbonEnd {
    Vec3 point;
    std::array<glm::vec3, 2> normals{};
    Vec2 place{0};
};

void addSegment(std::vector<RibbonVertex>& ribbons, const RibbonEnd& from, const RibbonEnd& to,
                double gap = 0, const glm::u8vec4& color = {}, std::uint32_t face = 0);

/// The lines of the control nets from `origin`, and then a segment of no length for each point.
/// They are of all faces, or `only` one.
std::array<std::vector<RibbonVertex>, 2> controlNetsOf(const Body& body, const Vec3& origin,
                                                       std::optional<std::size_t> only);

} // namespace lucida
