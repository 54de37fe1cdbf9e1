// A body with its clips and its levels of detail. Every person of a crowd is drawn from one.
#pragma once

#include "core/crowd/hierarchy/cluster_hierarchy.h"

namespace lucida {

/// A character as it is read or generated.
struct CharacterModel {
    SkinnedMesh mesh{};
    std::vector<Material> materials{};
    Rig rig{}; ///< With at least one clip.
    int upAxis = 2;
};

class Character {
public:
    static constexpr std::size_t mostRepresentativePoses = 16;
    static constexpr double bodyHeight = 1.75;

    /// Throws an Error if it has no triangles or its poses are not finite, or Cancelled.
    explicit Character(CharacterModel model, const Progress& progress = {});

    /// From its own coordinates to those in which it is of a person's size in metres, stands on z =
    /// 0, and walks along x in that clip.
    Mat4 toBody(std::size_t clip) const;
    /// They are distinct.
    std::vector<std::string> clipNames() const;

    SkinnedMesh mesh;
    std::vector<Material> materials;
    Rig rig;
    int upAxis;
    std::vector<Gait> gaits; ///< For each clip.
    /// The one that is shown first: a walk, if there is any.
    std::size_t usualClip = 0;
    std::vector<SkinnedPoint> outermost;
    std::vector<Pose> representatives;
    ClusterHierarchy hierarchy;
    int influences = 1; ///< The most that any vertex has.
    bool solid = false; ///< It is all closed shells that face outwards.
    bool tinted = false;
    std::vector<std::string> warnings;
};

using CharacterPtr = std::shared_ptr<const Character>;

} // namespace lucida
