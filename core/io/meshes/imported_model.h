// A file's meshes as plain values. Mesh readers fill one in a process of their own, where a library
// that crashes on a damaged file does no harm, and it is then made into datasets here.
#pragma once

#include "core/crowd/skinned_mesh.h"
#include "core/io/reader.h"
#include "core/mesh/geometry.h"
#include "core/mesh/material.h"

namespace lucida {

struct ImportedMaterial {
    Material material{};
    /// For each of its maps, one more than its index in `ImportedModel::images`, or 0 for none.
    std::array<std::size_t, Material::MapCount> images{};
};

struct ImportedField {
    std::string name;
    int components = 1;
    std::vector<float> values{}; ///< For each vertex.
};

struct ImportedShape {
    Geometry geometry{};
    std::vector<std::uint32_t> materials{}; ///< Indices into the model's, for the geometry's own.
    std::vector<ImportedField> fields{};
};

struct ImportedNode {
    std::string name{};
    Mat4 placement{1};
    std::optional<std::size_t> shape{};
    std::vector<ImportedNode> children{};
};

struct ImportedModel {
    ImportedNode root{};
    std::vector<ImportedShape> shapes{};
    std::vector<ImportedMaterial> materials{};
    std::vector<TextureImage> images{};
    std::vector<std::string> warnings{};
    std::string unit{}; ///< Empty if the file does not say.
    std::optional<UpAxis> up{};
    bool showsFields = false;
    /// If the rig has clips, it is a character, and these take the place of the shapes.
    SkinnedMesh skinned{};
    Rig rig{};
};

/// Runs `read` in isolation, where it must not use parallel loops. `library` names it in messages.
DatasetPtr importModel(const std::string& library, const ReadRequest& request,
                       const std::function<ImportedModel(const Progress&)>& read);

/// The whole of an ordinary file, for `read` above, which may then allocate in proportion.
std::string readModelFile(const Path& path);

} // namespace lucida
