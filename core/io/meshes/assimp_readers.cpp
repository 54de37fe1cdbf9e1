// The mesh formats that Assimp reads, and what each says of its unit and up axis.
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/meshes/assimp_files.h"
#include "core/io/meshes/assimp_materials.h"
#include "core/io/meshes/assimp_rig.h"

#include <assimp/Importer.hpp>
#include <assimp/ProgressHandler.hpp>
#include <assimp/config.h>
#include <assimp/scene.h>
#include <cstring>
#include <minizip/unzip.h>

namespace lucida {
namespace {

constexpr UpAxis customaryY{1, false};

/// Sets the model's unit and up axis. It may undo what Assimp has done about them at the root.
using Conventions = void (*)(const aiScene&, const Path&, ImportedModel&);

/// As the part of a source, opens an animated model as meshes that hold still.
constexpr const char* stillPart = "still";

/// That is never asked about.
std::vector<Part> noChoice(const ReadRequest& /*request*/) {
    return {};
}

class Heartbeat final : public Assimp::ProgressHandler {
public:
    explicit Heartbeat(Progress progress) : progress_(std::move(progress)) {}
    bool Update(float fraction) override {
        return progress_.proceed(2 * fraction);
    } // Half is reading.

private:
    Progress progress_;
};

/// Told to fold an FBX node's pivots into it, Assimp still animates the nodes that it would have
/// made for them.
bool movesAboutPivots(const aiScene& scene) {
    for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations))
        for (const aiNodeAnim* channel : std::span(animation->mChannels, animation->mNumChannels))
            if (std::strstr(channel->mNodeName.C_Str(), "$AssimpFbx$"))
                return true;
    return false;
}

ImportedModel import(const Path& path, const std::string& extension, Conventions conventions,
                     bool animated, const Progress& progress) {
    Assimp::Importer importer; // It owns both handlers.
    auto* files = new AssimpFiles(path, extension);
    importer.SetIOHandler(files);
    importer.SetProgressHandler(new Heartbeat(progress.part(0, 0.7)));
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    const aiScene* scene = importer.ReadFile(files->mainName(), 0);
    if (scene && animated && movesAboutPivots(*scene)) {
        importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, true);
        scene = importer.ReadFile(files->mainName(), 0);
    }
    if (!scene && !files->missing().empty() && extension != ".obj")
        throw Error("it needs " + inQuotes(files->missing()) + ", which is missing");
    if (!scene || !scene->mRootNode)
        throw Error(
            "it is damaged or cut off. Assimp reports: " +
            decodeText(trimmed(std::string_view(importer.GetErrorString()).substr(0, 200))));

    ImportedModel model;
    if (!files->missing().empty())
        model.warnings.push_back("it refers to " + inQuotes(files->missing()) +
                                 ", which is missing");
    const bool isGltf = extension.starts_with(".gl");
    const AssimpDialect dialect{isGltf, extension == ".stl", files->origin(),
                                importMaterials(*scene, isGltf, absolute(path).parent_path(), model,
                                                progress.part(0.7, 0.85))};
    if (animated)
        importCharacter(*scene, dialect, isGltf ? files->mainContents() : "",
                        absolute(path).parent_path(), model);
    if (model.rig.clips.empty())
        importNodes(*scene, dialect, model, progress.part(0.85, 1));
    else
        model.root.placement = model.rig.bones[0].placement;
    conventions(*scene, path, model);
    return model;
}

DatasetPtr read(const ReadRequest& request, const std::string& extension, Conventions conventions) {
    if (!request.part.empty() && request.part != stillPart)
        throw Error("it has no part " + inQuotes(request.part) +
                    ". Only :still can follow its name");
    return importModel("Assimp", request, [&](const Progress& progress) {
        return import(request.path, extension, conventions, request.part.empty(), progress);
    });
}

/// A length that is none of our units is converted to metres.
void setUnit(ImportedModel& model, double metres) {
    model.unit = unitOfLength(metres).value_or(model.unit);
    if (model.unit.empty() && std::isnormal(metres)) {
        model.unit = "m";
        model.root.placement = Mat4(Mat3(metres)) * model.root.placement;
    }
}

void gltfConventions(const aiScene& /*scene*/, const Path& /*path*/, ImportedModel& model) {
    model.unit = "m";
    model.up = {1};
}

void fbxConventions(const aiScene& scene, const Path& /*path*/, ImportedModel& model) {
    std::int32_t axis = 1;
    float centimetres = 1;
    double exactCentimetres = 0;
    if (const aiMetadata* settings = scene.mMetaData) {
        settings->Get("UpAxis", axis);
        settings->Get("UnitScaleFactor", centimetres);
        settings->Get("UnitScaleFactor", exactCentimetres);
    }
    model.root.placement = Mat4(1); // Later versions of Assimp convert both there.
    model.up = {std::clamp(axis, 0, 2)};
    setUnit(model, (exactCentimetres > 0 ? exactCentimetres : centimetres) / 100);
}

void colladaConventions(const aiScene& /*scene*/, const Path& /*path*/, ImportedModel& model) {
    // The root holds Assimp's conversion to metres with y up, and nothing of the file's.
    const Mat3 conversion(std::exchange(model.root.placement, Mat4(1)));
    model.up = {nearestAxis(Vec3(0, 1, 0) * conversion)};
    setUnit(model, glm::length(conversion[0]));
}

/// Assimp passes over the unit, which is an attribute of the archive's first element of XML.
void threeMfConventions(const aiScene& /*scene*/, const Path& path, ImportedModel& model) {
    model.up = {2};
    model.unit = "mm";
    const std::unique_ptr<void, int (*)(unzFile)> archive(unzOpen64(path.c_str()), unzClose);
    std::string start(4096, '\0');
    if (!archive || unzLocateFile(archive.get(), "3D/3dmodel.model", 2) != UNZ_OK ||
        unzOpenCurrentFile(archive.get()) != UNZ_OK)
        return;
    unzReadCurrentFile(archive.get(), start.data(), unsigned(start.size()));
    const std::vector<std::string_view> words = split(start, " \t\r\n=\"'");
    if (const auto key = std::ranges::find(words, "unit"); words.end() - key > 1)
        model.unit = findLengthUnit(key[1]).value_or(model.unit);
}

void usuallyYUp(const aiScene& /*scene*/, const Path& /*path*/, ImportedModel& model) {
    model.up = customaryY;
}

bool has(std::string_view start, std::string_view word) {
    return start.find(word) != std::string::npos;
}

} // namespace

Reader gltfReader() {
    return {.name = "glTF",
            .extensions = {".gltf", ".glb"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("glTF") ||
                           (trimmed(start).starts_with('{') &&
                            (has(start, "\"asset\"") || has(start, "\"accessors\"")));
                },
            .read =
                [](const ReadRequest& request) {
                    return read(request,
                                readFileStart(request.path, 4) == "glTF" ? ".glb" : ".gltf",
                                gltfConventions);
                },
            .parts = noChoice,
            .readsVolumes = false};
}

Reader objReader() {
    return {.name = "OBJ",
            .extensions = {".obj"},
            .read = [](const ReadRequest& request) { return read(request, ".obj", usuallyYUp); },
            .readsVolumes = false};
}

Reader stlReader() {
    return {.name = "STL",
            .extensions = {".stl"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("solid") && has(start, "facet normal");
                },
            .read =
                [](const ReadRequest& request) {
                    return read(request, ".stl",
                                [](const aiScene&, const Path&, ImportedModel&) {});
                },
            .readsVolumes = false};
}

Reader offReader() {
    return {.name = "OFF",
            .extensions = {".off"},
            .recognizes =
                [](std::string_view start) {
                    return start.starts_with("OFF\n") || start.starts_with("OFF\r");
                },
            .read = [](const ReadRequest& request) { return read(request, ".off", usuallyYUp); },
            .readsVolumes = false};
}

Reader fbxReader() {
    return {
        .name = "FBX",
        .extensions = {".fbx"},
        .recognizes =
            [](std::string_view start) {
                return start.starts_with("Kaydara FBX") || start.starts_with("; FBX");
            },
        .read = [](const ReadRequest& request) { return read(request, ".fbx", fbxConventions); },
        .parts = noChoice,
        .readsVolumes = false};
}

Reader colladaReader() {
    return {
        .name = "COLLADA",
        .extensions = {".dae"},
        .recognizes = [](std::string_view start) { return has(start, "<COLLADA"); },
        .read =
            [](const ReadRequest& request) { return read(request, ".dae", colladaConventions); },
        .parts = noChoice,
        .readsVolumes = false};
}

Reader threeMfReader() {
    return {
        .name = "3MF",
        .extensions = {".3mf"},
        .read =
            [](const ReadRequest& request) { return read(request, ".3mf", threeMfConventions); },
        .readsVolumes = false};
}

} // namespace lucida
