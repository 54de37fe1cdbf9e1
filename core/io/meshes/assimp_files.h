// The files that Assimp is given to read. It gets text in the one encoding that it knows, and finds
// referred files as `findReferredFile` does.
#pragma once

#include "core/io/meshes/imported_model.h"

#include <assimp/IOSystem.hpp>

namespace lucida {

class AssimpFiles final : public Assimp::IOSystem {
public:
    /// Assimp goes by extensions, so it is to ask for `mainName()`, which ends in this one.
    AssimpFiles(const Path& path, const std::string& extension);

    const std::string& mainName() const { return mainName_; }
    std::string_view mainContents() const {
        return unedited_.empty() ? contents_.at(mainName_) : unedited_;
    }
    /// What has been taken off the file's coordinates, which Assimp would round to floats.
    const Vec3& origin() const { return origin_; }
    /// The first of the files that were asked for and not found.
    const std::string& missing() const { return missing_; }

    bool Exists(const char* name) const override;
    char getOsSeparator() const override { return '/'; }
    Assimp::IOStream* Open(const char* name, const char* mode) override;
    void Close(Assimp::IOStream* stream) override;

private:
    Path folder_;
    std::string mainName_;
    std::map<std::string, std::string> contents_;
    std::string unedited_; ///< If Assimp is given other glTF than the file has.
    Vec3 origin_{0};
    std::string missing_;
};

} // namespace lucida
