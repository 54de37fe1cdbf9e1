// Makes a character of a scene of Assimp's in which clips move the meshes, by skins or rigidly.
#pragma once

#include "core/io/meshes/assimp_nodes.h"

struct aiNode;

namespace lucida {

/// Weights and joints of the rig, for each vertex of a mesh.
using Influences = std::vector<std::vector<std::pair<float, std::uint16_t>>>;

/// A scene's bones and clips, and how each mesh of each node is bound to them.
struct Binding {
    /// Finds or adds it. Throws an Error if there are too many.
    std::uint16_t jointFor(const Joint& joint);

    Rig rig;
    std::vector<const aiNode*> nodes; ///< For each bone.
    /// For each bone, and each of the meshes of its node. A vertex with none moves with the node.
    std::vector<std::vector<Influences>> skins;
};

/// Fills in the model's `skinned` and `rig`, unless nothing moves or it is past the limits of a
/// character. `gltf` is the file's contents if it is one of those.
void importCharacter(const aiScene& scene, const AssimpDialect& dialect, std::string_view gltf,
                     const Path& folder, ImportedModel& model);

} // namespace lucida
