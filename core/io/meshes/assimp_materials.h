// Turns the materials that Assimp reports, of whatever model, into metallic-roughness ones.
#pragma once

#include "core/io/meshes/texture_files.h"

struct aiScene;

namespace lucida {

/// Adds one to `model` for each of the scene's. Returns for each the set of texture coordinates
/// that its maps use. glTF's colours are linear, and those of the other formats are taken as sRGB.
std::vector<unsigned> importMaterials(const aiScene& scene, bool isGltf, const Path& folder,
                                      ImportedModel& model, const Progress& progress);

} // namespace lucida
