// Small pictures of a character, from all around and throughout a gait, that stand in for people
// who are a few pixels high. They hold normals and depths, and so are lit and hidden as the mesh
// is. Everything here is in the coordinates of Character::toBody.
#pragma once

#include "core/crowd/character.h"

namespace lucida {

/// The pictures that are taken from one elevation.
struct ImpostorRing {
    static constexpr int rings = 31; ///< From straight below to straight above.
    static constexpr int azimuths = 32;
    static constexpr int phases = 32; ///< One more is of standing.
    static constexpr int side = 24;   ///< Of a picture, in texels.

    /// What it covers, along the first two of its axes from the middle of the body's box.
    struct Picture {
        glm::vec2 low{0};
        glm::vec2 size{0};
    };

    ImpostorRing(const Character& character, std::size_t clip, int ring);

    /// How far an impostor may stray from the character: for the steps between directions, between
    /// phases, and between texels.
    static double errorOf(const Character& character, std::size_t clip);
    /// The nearest ring and azimuth to a direction from the body to the eye.
    static Int2 viewFrom(const glm::vec3& direction);
    /// To the right, upwards, and to the eye.
    static const glm::mat3& axesOf(const Int2& view);
    static int pictureOf(int azimuth, float phase, bool standing) {
        return (standing ? phases : int(std::lround(phase * phases)) % phases) * azimuths + azimuth;
    }

    std::vector<Picture> pictures;
    /// As shaders/crowd/impostor.glsl reads them.
    std::vector<glm::uvec2> texels;
    float radius = 1; ///< Depths run from minus this to this.
};

} // namespace lucida
