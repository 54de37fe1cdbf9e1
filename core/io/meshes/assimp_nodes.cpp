#include "core/io/meshes/assimp_nodes.h"

#include "core/base/color.h"
#include "core/io/meshes/shape_builder.h"
#include "core/mesh/mesh.h"
#include "core/scene/assembly_limits.h"

#include <assimp/scene.h>
#include <fmt/format.h>

#include <algorithm>

namespace lucida {
namespace {

Vec3 toOurs(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

using lucida::toOurs;

Mat4 toWorld(const aiNode* node) {
    return node ? toWorld(node->mParent) * toOurs(node->mTransformation) : Mat4(1);
}

/// For each vertex, the blend of its bones in the node's coordinates. Empty without bones.
std::vector<Mat4> poseOf(const aiScene& scene, const aiMesh& mesh, const aiNode& node) {
    std::vector<Mat4> blends(mesh.HasBones() ? mesh.mNumVertices : 0, Mat4(0));
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones))
        if (const aiNode* joint = scene.mRootNode->FindNode(bone->mName)) {
            const Mat4 motion =
                glm::inverse(toWorld(&node)) * toWorld(joint) * toOurs(bone->mOffsetMatrix);
            for (const aiVertexWeight& weight : std::span(bone->mWeights, bone->mNumWeights))
                if (weight.mVertexId < blends.size())
                    blends[weight.mVertexId] += motion * double(weight.mWeight);
        }
    for (Mat4& blend : blends)
        blend = blend[3].w > 0 ? blend / blend[3].w : Mat4(1);
    return blends;
}

void addVertices(const aiMesh& mesh, const AssimpDialect& dialect, const std::vector<Mat4>& pose,
                 std::vector<Vec3>& points, Geometry& geometry) {
    checkElementCount(double(points.size()) + mesh.mNumVertices, "vertices");
    const std::size_t first = points.size();
    for (unsigned i = 0; i < mesh.mNumVertices; ++i)
        points.push_back(dialect.origin +
                         (pose.empty() ? toOurs(mesh.mVertices[i])
                                       : transformPoint(pose[i], toOurs(mesh.mVertices[i]))));
    if (mesh.HasNormals() && !dialect.facetNormals) {
        geometry.normals.resize(first, glm::vec3(0));
        for (unsigned i = 0; i < mesh.mNumVertices; ++i)
            geometry.normals.emplace_back(pose.empty() ? toOurs(mesh.mNormals[i])
                                                       : Mat3(pose[i]) * toOurs(mesh.mNormals[i]));
    }
    const unsigned wanted = dialect.uvSets[mesh.mMaterialIndex];
    if (const unsigned set = mesh.HasTextureCoords(wanted) ? wanted : 0;
        mesh.HasTextureCoords(set)) {
        geometry.uvs.resize(first, glm::vec2(0));
        for (const aiVector3D& uv : std::span(mesh.mTextureCoords[set], mesh.mNumVertices))
            geometry.uvs.emplace_back(uv.x, uv.y);
    }
    if (mesh.HasVertexColors(0)) {
        const std::span colors(mesh.mColors[0], mesh.mNumVertices);
        const bool unset = std::ranges::all_of(colors, [](const aiColor4D& c) { return c.a == 0; });
        geometry.colors.resize(first, glm::vec4(1));
        for (const aiColor4D& c : colors) {
            const Vec3 rgb = glm::clamp(Vec3(c.r, c.g, c.b), 0.0, 1.0);
            geometry.colors.emplace_back(dialect.linearColors ? rgb : srgbToLinear(rgb),
                                         unset ? 1 : c.a);
        }
    }
}

void addFaces(const aiMesh& mesh, std::uint32_t first, ImportedShape& shape) {
    Geometry& geometry = shape.geometry;
    std::vector<std::uint32_t> corners;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mNumFaces)) {
        corners.assign(face.mIndices, face.mIndices + face.mNumIndices);
        for (std::uint32_t& corner : corners)
            corner += first;
        addPolygon(geometry, corners);
    }
    for (unsigned i = 0; mesh.mNumFaces == 0 && i < mesh.mNumVertices; ++i)
        geometry.points.push_back(first + i);
    const auto known = std::ranges::find(shape.materials, mesh.mMaterialIndex);
    geometry.materials.resize(geometry.triangles.size(),
                              std::uint32_t(known - shape.materials.begin()));
    if (known == shape.materials.end())
        shape.materials.push_back(mesh.mMaterialIndex);
}

class Importer {
public:
    Importer(const aiScene& scene, const AssimpDialect& dialect, ImportedModel& model,
             const Progress& progress)
        : scene_(scene), dialect_(dialect), model_(model), progress_(progress) {}

    ImportedNode import(const aiNode& given, int depth) {
        // Assimp makes up to four nodes of one in the file.
        checkAssembly((++nodes_ + 3) / 4, depth);
        ImportedNode node{given.mName.C_Str(), toOurs(given.mTransformation)};
        if (given.mNumMeshes > 0)
            node.shape = shapeOf(given);
        // Assimp numbers the nodes that have no name. Their meshes often have one.
        if (node.name.starts_with("nodes[") || node.name.empty())
            node.name = node.shape ? scene_.mMeshes[given.mMeshes[0]]->mName.C_Str() : "";
        if (node.name.starts_with("meshes["))
            node.name.clear();
        for (const aiNode* child : std::span(given.mChildren, given.mNumChildren))
            node.children.push_back(import(*child, depth + 1));
        return node;
    }

private:
    std::size_t shapeOf(const aiNode& node) {
        std::vector<const aiMesh*> meshes;
        for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes))
            meshes.push_back(&meshOf(scene_, index));
        const bool posed = std::ranges::any_of(meshes, &aiMesh::HasBones);
        if (const auto [known, isNew] = shapes_.try_emplace(meshes, model_.shapes.size());
            !isNew && !posed)
            return known->second;
        progress_.report(double(model_.shapes.size()) / scene_.mNumMeshes);

        ImportedShape& shape = model_.shapes.emplace_back();
        std::vector<Vec3> points;
        for (const aiMesh* mesh : meshes)
            addVertices(*mesh, dialect_, poseOf(scene_, *mesh, node), points, shape.geometry);
        shape.geometry.setPositions(points);
        completeAttributes(shape.geometry);
        std::uint32_t first = 0;
        for (const aiMesh* mesh : meshes) {
            addFaces(*mesh, first, shape);
            first += mesh->mNumVertices;
        }
        return model_.shapes.size() - 1;
    }

    /// Gives the vertices that lack an attribute, which others have, its neutral value.
    static void completeAttributes(Geometry& geometry) {
        const auto complete = [&](auto& values, auto neutral) {
            values.resize(values.empty() ? 0 : geometry.positions.size(), neutral);
        };
        complete(geometry.normals, glm::vec3(0));
        complete(geometry.uvs, glm::vec2(0));
        complete(geometry.colors, glm::vec4(1));
    }

    const aiScene& scene_;
    const AssimpDialect& dialect_;
    ImportedModel& model_;
    const Progress& progress_;
    std::map<std::vector<const aiMesh*>, std::size_t> shapes_;
    std::size_t nodes_ = 0;
};

} // namespace

Mat4 toOurs(const aiMatrix4x4& m) {
    return affine({m.a1, m.b1, m.c1, m.a2, m.b2, m.c2, m.a3, m.b3, m.c3}, {m.a4, m.b4, m.c4});
}

const aiMesh& meshOf(const aiScene& scene, unsigned index) {
    if (index >= scene.mNumMeshes || scene.mMeshes[index]->mMaterialIndex >= scene.mNumMaterials)
        throw Error("a part names a mesh or a material that it does not hold");
    return *scene.mMeshes[index];
}

Geometry bareGeometryOf(const aiMesh& mesh, const AssimpDialect& dialect) {
    ImportedShape shape;
    std::vector<Vec3> points;
    addVertices(mesh, dialect, {}, points, shape.geometry);
    shape.geometry.positions.assign(points.begin(), points.end());
    addFaces(mesh, 0, shape);
    return std::move(shape.geometry);
}

void importNodes(const aiScene& scene, const AssimpDialect& dialect, ImportedModel& model,
                 const Progress& progress) {
    model.root = Importer(scene, dialect, model, progress).import(*scene.mRootNode, 0);
}

} // namespace lucida
