// A crowd at the moment of one frame, with what its node's settings make of it.
#pragma once

#include "core/crowd/crowd.h"
#include "render/surface/surface.h"

namespace lucida {

/// What decides the colour of a person. As the defines of shaders/crowd/paint.glsl.
enum class Paint { Own, Given, Clusters, Levels };

struct Cast {
    Cast(const FrameRequest& request, const PlacedNode& placed);

    const Character& character() const { return *crowd.character(); }
    /// As Mover has them, each person is one part, and each of their joints another.
    int partsEach() const { return int(character().rig.joints.size()) + 1; }
    std::vector<Mat4> motionsOf(const std::vector<int>& parts, double until) const;
    /// Linear, with opacity: what the field gives one of `people`, or else the colour of their top.
    glm::vec4 colorOf(std::size_t index) const;

    const Node& node;
    const Crowd& crowd;
    double time;
    bool stepless; ///< A shutter would show the steps between shared poses.
    Mat4 stageToWorld;
    std::vector<Person> people;
    Paint paint = Paint::Own;
    std::vector<glm::vec4> fieldColors; ///< For each of them, if a field is shown.
    Range opacities{1, 1};              ///< Of those.
};

/// As shaders/crowd/paint.glsl reads them.
struct PackedColors {
    PackedColors(const Cast& cast, std::size_t index, const std::optional<glm::vec4>& given);

    std::array<std::uint32_t, tintCount> tints{};
    std::uint32_t own = 0;
};

std::uint32_t packColor(const glm::vec4& linear);
void definePaint(ShaderRecipe& recipe, Paint paint);

} // namespace lucida
