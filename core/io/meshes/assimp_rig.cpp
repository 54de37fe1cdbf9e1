#include "core/io/meshes/assimp_rig.h"

#include "core/base/text.h"
#include "core/io/meshes/gltf_rig.h"
#include "core/mesh/mesh.h"
#include "core/scene/assembly_limits.h"
#include <algorithm>
#include <assimp/scene.h>
#include <fmt/core.h>

namespace lucida {
namespace {

void addBones(const aiNode& node, int parent, int depth, Binding& binding) {
    if (depth > 1000 || binding.nodes.size() > maxAssemblyParts)
        throw Error("it has too many nodes");
    const int own = int(binding.nodes.size());
    binding.nodes.push_back(&node);
    binding.rig.bones.push_back({parent, toOurs(node.mTransformation)});
    binding.skins.emplace_back(node.mNumMeshes);
    for (const aiNode* child : std::span(node.mChildren, node.mNumChildren))
        addBones(*child, own, depth + 1, binding);
}

template <class Given, class Convert>
std::vector<Key> keysOf(const Given* given, unsigned count, double ticksPerSecond,
                        Convert valueOf) {
    std::vector<Key> keys;
    for (const Given& key : std::span(given, count))
        keys.push_back({float(key.mTime / ticksPerSecond), valueOf(key.mValue)});
    return keys;
}

/// Assimp names the bones that its skins and clips mean.
void bindByNames(const aiScene& scene, Binding& binding) {
    std::map<std::string, std::uint32_t> bones;
    for (std::uint32_t bone = 0; bone < binding.nodes.size(); ++bone)
        bones.try_emplace(binding.nodes[bone]->mName.C_Str(), bone);
    for (std::size_t bone = 0; bone < binding.nodes.size(); ++bone)
        for (unsigned i = 0; i < binding.nodes[bone]->mNumMeshes; ++i) {
            const aiMesh& mesh = meshOf(scene, binding.nodes[bone]->mMeshes[i]);
            Influences& influences = binding.skins[bone][i] = Influences(mesh.mNumVertices);
            for (const aiBone* carrier : std::span(mesh.mBones, mesh.mNumBones))
                if (const auto named = bones.find(carrier->mName.C_Str()); named != bones.end()) {
                    const std::uint16_t joint =
                        binding.jointFor({named->second, toOurs(carrier->mOffsetMatrix)});
                    for (const aiVertexWeight& weight :
                         std::span(carrier->mWeights, carrier->mNumWeights))
                        if (weight.mVertexId < influences.size())
                            influences[weight.mVertexId].emplace_back(weight.mWeight, joint);
                }
        }

    const auto vector = [](const aiVector3D& v) { return glm::vec4(v.x, v.y, v.z, 0); };
    const auto quaternion = [](const aiQuaternion& q) { return glm::vec4(q.x, q.y, q.z, q.w); };
    for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations)) {
        const double rate = animation->mTicksPerSecond > 0 ? animation->mTicksPerSecond : 25;
        Clip& clip = binding.rig.clips.emplace_back(Clip{decodeText(animation->mName.C_Str())});
        for (const aiNodeAnim* channel : std::span(animation->mChannels, animation->mNumChannels))
            if (const auto named = bones.find(channel->mNodeName.C_Str()); named != bones.end())
                clip.tracks.push_back(
                    {named->second,
                     keysOf(channel->mPositionKeys, channel->mNumPositionKeys, rate, vector),
                     keysOf(channel->mRotationKeys, channel->mNumRotationKeys, rate, quaternion),
                     keysOf(channel->mScalingKeys, channel->mNumScalingKeys, rate, vector)});
    }
}

/// Orders the keys, gives a list that has none the bone's own value, and finds the duration.
void complete(Clip& clip, const Binding& binding) {
    for (Track& track : clip.tracks) {
        aiVector3D scale;
        aiVector3D position;
        aiQuaternion turn;
        binding.nodes[track.bone]->mTransformation.Decompose(scale, turn, position);
        for (const auto& [keys, rest] :
             {std::pair{&track.positions, glm::vec4(position.x, position.y, position.z, 0)},
              {&track.rotations, {turn.x, turn.y, turn.z, turn.w}},
              {&track.scales, {scale.x, scale.y, scale.z, 0}}}) {
            std::erase_if(*keys, [](const Key& key) { return !(std::abs(key.time) < 1e7); });
            std::ranges::stable_sort(*keys, {}, &Key::time);
            if (keys->empty())
                keys->push_back({0, rest});
            clip.duration = std::max<double>(clip.duration, keys->back().time);
        }
    }
}

/// For each bone, whether any clip moves it or one that it hangs from.
std::vector<bool> movingBones(const Rig& rig) {
    std::vector<bool> moves(rig.bones.size());
    for (const Clip& clip : rig.clips)
        for (const Track& track : clip.tracks)
            for (const std::vector<Key>* keys : {&track.positions, &track.rotations, &track.scales})
                for (const Key& key : *keys)
                    if (clip.duration > 0 && glm::distance(key.value, keys->front().value) >
                                                 1e-5F * (1 + glm::length(key.value)))
                        moves[track.bone] = true;
    for (std::size_t bone = 0; bone < moves.size(); ++bone)
        if (rig.bones[bone].parent >= 0 && moves[rig.bones[bone].parent])
            moves[bone] = true;
    return moves;
}

void addMesh(const Geometry& geometry, std::uint32_t material, bool textured, Influences influences,
             const std::function<std::uint16_t()>& ownJoint, SkinnedMesh& mesh) {
    if (mesh.triangles.size() + geometry.triangles.size() > SkinnedMesh::maxTriangles)
        throw Error(
            fmt::format("a character can have at most {} triangles", SkinnedMesh::maxTriangles));
    const auto first = std::uint32_t(mesh.vertices.size());
    influences.resize(geometry.positions.size());
    for (std::size_t i = 0; i < geometry.positions.size(); ++i) {
        std::erase_if(influences[i], [](const auto& each) {
            return !(each.first > 0 && std::isfinite(each.first));
        });
        if (influences[i].empty())
            influences[i] = {{1, ownJoint()}};
        mesh.vertices.push_back(
            {{geometry.positions[i], Skin::of(influences[i])},
             {.uv = textured && !geometry.uvs.empty() ? geometry.uvs[i] : glm::vec2(0),
              .color = geometry.colors.empty() ? glm::vec4(1) : geometry.colors[i],
              .normal = geometry.normals.empty() ? glm::vec3(0) : geometry.normals[i]}});
    }
    for (const Triangle& triangle : geometry.triangles)
        mesh.triangles.push_back(triangle + first);
    mesh.materials.resize(mesh.triangles.size(), material);
}

SkinnedMesh meshesOf(const aiScene& scene, const AssimpDialect& dialect, const ImportedModel& model,
                     Binding& binding, std::vector<std::string>& warnings) {
    SkinnedMesh whole;
    const auto warnIf = [&](bool condition, const std::string& text) {
        if (condition && std::ranges::count(warnings, text) == 0)
            warnings.push_back(text);
    };
    for (std::uint32_t bone = 0; bone < binding.nodes.size(); ++bone)
        for (unsigned i = 0; i < binding.nodes[bone]->mNumMeshes; ++i) {
            const aiMesh& mesh = meshOf(scene, binding.nodes[bone]->mMeshes[i]);
            const Geometry geometry = bareGeometryOf(mesh, dialect);
            Influences& influences = binding.skins[bone][i];
            warnIf(!geometry.lines.empty() || !geometry.points.empty(),
                   "its lines and points are left out, as it is animated. Add :still to its name "
                   "to see them");
            warnIf(std::ranges::any_of(influences,
                                       [](const auto& own) {
                                           return std::ranges::count_if(own, [](const auto& each) {
                                                      return each.first > 0;
                                                  }) > Skin::maxInfluences;
                                       }),
                   fmt::format(
                       "some vertices have more than {} joints, of which the lightest are left out",
                       Skin::maxInfluences));
            const bool textured =
                std::ranges::max(model.materials.at(mesh.mMaterialIndex).images) > 0;
            std::optional<std::uint16_t> own;
            addMesh(
                geometry, mesh.mMaterialIndex, textured, std::move(influences),
                [&] { return own ? *own : own.emplace(binding.jointFor({bone})); }, whole);
        }
    return whole;
}

} // namespace

std::uint16_t Binding::jointFor(const Joint& joint) {
    const auto index = std::size_t(std::ranges::find(rig.joints, joint) - rig.joints.begin());
    if (index == Rig::maxJoints)
        throw Error(fmt::format("a character can have at most {} joints", Rig::maxJoints));
    if (index == rig.joints.size())
        rig.joints.push_back(joint);
    return std::uint16_t(index);
}

void importCharacter(const aiScene& scene, const AssimpDialect& dialect, std::string_view gltf,
                     const Path& folder, ImportedModel& model) {
    if (!scene.HasAnimations())
        return;
    try {
        if (scene.mNumAnimations > Rig::maxClips)
            throw Error(fmt::format("a character can have at most {} clips", Rig::maxClips));
        Binding binding;
        addBones(*scene.mRootNode, -1, 0, binding);
        if (gltf.empty() || !bindAsGltf(gltf, folder, scene, binding))
            bindByNames(scene, binding);
        std::erase_if(binding.rig.clips, [](const Clip& clip) { return clip.tracks.empty(); });
        for (Clip& clip : binding.rig.clips)
            complete(clip, binding);
        const std::vector<bool> moves = movingBones(binding.rig);
        if (std::ranges::count(moves, true) == 0)
            return;
        std::vector<std::string> warnings;
        SkinnedMesh mesh = meshesOf(scene, dialect, model, binding, warnings);
        if (mesh.triangles.empty() ||
            std::ranges::none_of(binding.rig.joints,
                                 [&](const Joint& joint) { return moves[joint.bone]; }))
            return;
        model.skinned = std::move(mesh);
        model.rig = std::move(binding.rig);
        model.warnings.insert(model.warnings.end(), warnings.begin(), warnings.end());
    } catch (const Error& error) {
        model.warnings.push_back(std::string("it is shown without its animation: ") + error.what());
    }
}

} // namespace lucida
