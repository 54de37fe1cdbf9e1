#include "core/io/meshes/imported_model.h"

#include "core/base/bytes.h"
#include "core/base/text.h"
#include "core/base/units.h"
#include "core/io/isolated.h"
#include "core/io/line.h"
#include "core/mesh/mesh.h"

#include "core/crowd/crowd.h"
#include <algorithm>

namespace lucida {

void carry(Line& line, TextureImage& image) {
    line(image.size, image.texels);
}
void carry(Line& line, ImportedField& field) {
    line(field.name, field.components, field.values);
}
void carry(Line& line, ImportedNode& node) {
    line(node.name, node.placement, node.shape, node.children);
}

void carry(Line& line, Track& track) {
    line(track.bone, track.positions, track.rotations, track.scales);
}
void carry(Line& line, Clip& clip) {
    line(clip.name, clip.duration, clip.tracks);
}

void carry(Line& line, ImportedMaterial& imported) {
    Material& m = imported.material;
    line(imported.images, m.stated, m.color, m.emission, m.opacity, m.metallic, m.roughness,
         m.normalScale, m.cutoff, m.usesVertexOpacity, m.lit);
    for (TextureMap& map : m.maps)
        line(map.transform, map.wrap, map.channel);
}

void carry(Line& line, ImportedShape& shape) {
    Geometry& g = shape.geometry;
    line(g.origin, g.positions, g.normals, g.uvs, g.colors, g.triangles, g.materials, g.polygons,
         g.lines, g.points, shape.materials, shape.fields);
}

void carry(Line& line, ImportedModel& model) {
    line(model.root, model.shapes, model.materials, model.images, model.warnings, model.unit,
         model.up, model.showsFields, model.skinned.vertices, model.skinned.triangles,
         model.skinned.materials, model.rig.bones, model.rig.joints, model.rig.clips);
}

namespace {

/// Removes nodes that lead to no shape, and merges each that only passes on to one other.
void simplify(ImportedNode& node, bool isRoot, std::vector<std::string>& warnings) {
    std::erase_if(node.children, [&](ImportedNode& child) {
        simplify(child, false, warnings);
        if (std::isnormal(glm::determinant(child.placement)) &&
            std::isfinite(glm::length(child.placement[3])))
            return !child.shape && child.children.empty();
        if (child.shape || !child.children.empty())
            warnings.push_back("its part " + inQuotes(child.name) +
                               " is left out, as its transform flattens it or is not finite");
        return true;
    });
    if (node.shape || node.children.size() != 1 ||
        (isRoot && node.children[0].placement != Mat4(1)))
        return;
    ImportedNode only = std::move(node.children[0]);
    only.placement = node.placement * only.placement;
    if (only.name.empty())
        only.name = node.name;
    node = std::move(only);
}

class Assembler {
public:
    Assembler(ImportedModel model, Progress progress)
        : model_(std::move(model)), progress_(std::move(progress)), meshes_(model_.shapes.size()) {
        std::vector<std::shared_ptr<const TextureImage>> images{nullptr};
        for (TextureImage& image : model_.images)
            images.push_back(std::make_shared<TextureImage>(std::move(image)));
        for (auto& [material, indices] : model_.materials)
            for (std::size_t map = 0; map < indices.size(); ++map)
                material.maps[map].image = images.at(indices[map]);
    }

    DatasetPtr assemble() {
        if (!model_.rig.clips.empty())
            return character();
        ImportedNode top{.children = {std::move(model_.root)}};
        simplify(top, true, model_.warnings);
        const std::shared_ptr<Mesh> whole = meshOf(top);
        if (whole->bounds().empty())
            throw Error("it holds no faces, lines or points" +
                        (model_.warnings.empty() ? "" : ": " + model_.warnings[0]));
        model_.warnings.erase(std::unique(model_.warnings.begin(), model_.warnings.end()),
                              model_.warnings.end());
        whole->warnings = model_.warnings;
        whole->unit = findLengthUnit(model_.unit);
        whole->up = model_.up;
        return whole;
    }

private:
    DatasetPtr character() {
        CharacterModel model{std::move(model_.skinned),
                             {},
                             std::move(model_.rig),
                             model_.up.value_or(UpAxis{1}).axis};
        model.rig.bones[0].placement = model_.root.placement;
        for (const ImportedMaterial& imported : model_.materials)
            model.materials.push_back(imported.material);
        const auto crowd =
            std::make_shared<Crowd>(std::make_shared<Character>(std::move(model), progress_));
        crowd->warnings.insert(crowd->warnings.end(), model_.warnings.begin(),
                               model_.warnings.end());
        crowd->unit = findLengthUnit(model_.unit);
        return crowd;
    }

    std::shared_ptr<Mesh> meshOf(const ImportedNode& node) {
        if (node.shape && node.children.empty())
            return meshOf(*node.shape);
        std::vector<Piece> pieces;
        // As a piece of its own, the node's shape can be hidden without all that hangs from it.
        if (node.shape)
            pieces.push_back({nameOf(node, 0), meshOf(*node.shape)});
        for (const ImportedNode& child : node.children)
            pieces.push_back({nameOf(child, pieces.size()), meshOf(child), child.placement});
        return std::make_shared<Mesh>(Geometry(), std::vector<Material>(), std::move(pieces));
    }

    static std::string nameOf(const ImportedNode& node, std::size_t index) {
        return trimmed(node.name).empty()
                   ? (node.shape ? "Part " : "Assembly ") + std::to_string(index + 1)
                   : decodeText(node.name);
    }

    std::shared_ptr<Mesh> meshOf(std::size_t index) {
        if (meshes_.at(index))
            return meshes_[index];
        progress_.report(double(made_++) / double(meshes_.size()));
        ImportedShape& shape = model_.shapes[index];
        std::vector<Material> materials;
        for (const std::uint32_t material : shape.materials)
            materials.push_back(model_.materials.at(material).material);
        const auto mesh = std::make_shared<Mesh>(std::move(shape.geometry), std::move(materials));
        for (ImportedField& field : shape.fields)
            mesh->addField(decodeText(field.name), field.components, std::move(field.values));
        mesh->showsFields = model_.showsFields;
        model_.warnings.insert(model_.warnings.end(), mesh->warnings.begin(), mesh->warnings.end());
        mesh->warnings.clear();
        return meshes_[index] = mesh;
    }

    ImportedModel model_;
    Progress progress_;
    std::vector<std::shared_ptr<Mesh>> meshes_; ///< For each shape, once it is made.
    std::size_t made_ = 0;
};

} // namespace

DatasetPtr importModel(const std::string& library, const ReadRequest& request,
                       const std::function<ImportedModel(const Progress&)>& read) {
    constexpr double readingShare = 0.7;
    ImportedModel model;
    fillInIsolation(
        library, request.progress.part(0, readingShare),
        [&](const Progress& progress) { model = read(progress); },
        [&](Line& line) { line(model); });
    return Assembler(std::move(model), request.progress.part(readingShare, 1)).assemble();
}

std::string readModelFile(const Path& path) {
    std::error_code failure;
    const std::uintmax_t size = is_regular_file(path, failure) ? file_size(path, failure) : 0;
    // Compressed meshes and pictures grow a hundredfold and more as they are read.
    Reporter::allowMemory(200.0 * double(size) + 2e9);
    return readWholeFile(path);
}

} // namespace lucida
