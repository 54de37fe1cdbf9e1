// Chooses the clusters of each person, as commands for indirect draws.
#pragma once

#include "render/crowd/depth_pyramid.h"
#include "render/crowd/sighting.h"

namespace lucida {

/// As OpenGL reads it.
struct DrawCommand {
    std::uint32_t indices = 0;
    std::uint32_t instances = 0;
    std::uint32_t firstIndex = 0;
    std::uint32_t baseVertex = 0;
    std::uint32_t firstInstance = 0;
};

/// People who are drawn together. Indices and vertices are counted through the full mesh and then
/// the hierarchy.
struct Selection {
    std::vector<Sighting> bodies{};
    std::vector<std::vector<DrawCommand>> commands{}; ///< For each material.
    std::vector<Sighting> impostors{};
    std::size_t clusters = 0;
    /// In place of the cast's own colours.
    std::optional<glm::vec4> color{};
};

/// What choosing needs to know of one gait of a character.
struct Selector {
    static constexpr std::size_t mostIdle = 4;

    Selector(const Character& character, std::size_t clip);
    std::size_t bytes() const {
        return (reach.clusters.size() + reach.groups.size()) * sizeof(Box);
    }

    struct Options {
        bool impostors = true;
        /// Full detail is drawn as the leaves, so that they can be coloured, and not as the mesh.
        bool leaves = false;
        const DepthPyramid* pyramid = nullptr; ///< For the clusters of those who are near.
    };
    Selection select(const Vantage& viewpoint, const std::vector<const Sighting*>& seen,
                     const Options& options) const;
    /// About how many triangles that would give one of them.
    std::size_t trianglesFor(const Sighting& seen, bool impostors) const;

    ClusterReach reach;
    float impostorError; ///< In the character's coordinates.
    /// Tolerances in rising order, each with the triangles of its cut.
    std::vector<std::pair<float, std::size_t>> sizes;
};

} // namespace lucida
