// The skins and clips of a glTF 2 file, through tinygltf. Assimp 5.2 misreads weights that are
// integers, stops at four a vertex, confuses nodes of one name, and interpolates every key
// linearly.
#pragma once

#include "core/io/meshes/assimp_rig.h"

namespace lucida {

/// `binding` has the bones of Assimp's `scene` of the same file. Returns false, and leaves it as it
/// was, if the file cannot be read this way. Throws an Error if its rig is damaged.
bool bindAsGltf(std::string_view contents, const Path& folder, const aiScene& scene,
                Binding& binding);

} // namespace lucida
