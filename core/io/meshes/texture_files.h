// Finds and decodes the files that a model refers to.
#pragma once

#include "core/io/meshes/imported_model.h"

namespace lucida {

/// The file that `name` stands for beside a model, whatever the slashes, letter case and
/// percent-encoding of the machine that wrote it. A path that leads nowhere is tried by its last
/// part.
std::optional<Path> findReferredFile(const Path& folder, std::string name);

/// Adds each picture to a model once. One that is missing or damaged becomes a warning.
class TextureFiles {
public:
    TextureFiles(ImportedModel& model, Path folder) : model_(model), folder_(std::move(folder)) {}

    /// These return an entry for `ImportedMaterial::images`.
    std::size_t fromFile(const std::string& name);
    /// A PNG, JPEG, TGA, BMP, GIF or PSD file that is held in the model's own.
    std::size_t fromBytes(const std::string& name, std::string_view bytes);
    std::size_t from(const std::string& name, const std::function<TextureImage()>& load);

private:
    ImportedModel& model_;
    Path folder_;
    std::map<std::string, std::size_t> known_;
};

} // namespace lucida
