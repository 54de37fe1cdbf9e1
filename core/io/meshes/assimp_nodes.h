// Turns Assimp's tree of nodes and their meshes into a model's.
#pragma once

#include "core/io/meshes/imported_model.h"

#include <assimp/matrix4x4.h>

struct aiMesh;
struct aiScene;

namespace lucida {

struct AssimpDialect {
    bool linearColors = false;
    bool facetNormals = false;      ///< Its normals are only those of the faces, and are ignored.
    Vec3 origin{0};                 ///< To be added to every vertex.
    std::vector<unsigned> uvSets{}; ///< For each material.
};

Mat4 toOurs(const aiMatrix4x4& m);
/// Throws an Error if the scene does not hold it, or its material.
const aiMesh& meshOf(const aiScene& scene, unsigned index);
/// Unposed, with positions that are from no origin of their own.
Geometry bareGeometryOf(const aiMesh& mesh, const AssimpDialect& dialect);

/// Nodes that use the same meshes share one shape. Skinned meshes are posed as their bones stand.
void importNodes(const aiScene& scene, const AssimpDialect& dialect, ImportedModel& model,
                 const Progress& progress);

} // namespace lucida
