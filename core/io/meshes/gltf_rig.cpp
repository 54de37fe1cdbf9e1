#include "core/io/meshes/gltf_rig.h"

#include "core/base/text.h"
#include <algorithm>
#include <assimp/scene.h>
#include <cstring>
#include <tiny_gltf.h>

namespace lucida {
namespace {

namespace gltf = tinygltf;

template <class T>
const T& item(const std::vector<T>& list, int index) {
    if (index < 0 || index >= std::ssize(list))
        throw Error("a skin or a clip refers to something that the file does not hold");
    return list[index];
}

template <class T>
float numberAt(const unsigned char* bytes, bool normalized) {
    T value;
    std::memcpy(&value, bytes, sizeof value);
    return normalized ? std::max(float(value) / float(std::numeric_limits<T>::max()), -1.0F)
                      : float(value);
}

/// In fours, with zeros to make up the last. A matrix is four of them. With `fractions`, integers
/// are parts of their greatest value.
std::vector<glm::vec4> numbersOf(const gltf::Model& file, int index, bool fractions) {
    const gltf::Accessor& accessor = item(file.accessors, index);
    const gltf::BufferView& view = item(file.bufferViews, accessor.bufferView);
    const std::vector<unsigned char>& bytes = item(file.buffers, view.buffer).data;
    const int stride = accessor.ByteStride(view);
    const int size = gltf::GetComponentSizeInBytes(accessor.componentType);
    const int count = gltf::GetNumComponentsInType(accessor.type);
    if (stride <= 0 || accessor.count == 0 || accessor.sparse.isSparse ||
        double(view.byteOffset) + double(accessor.byteOffset) +
                stride * double(accessor.count - 1) + size * count >
            double(bytes.size()))
        throw Error("the numbers of a skin or a clip are sparse, or lie outside their buffer");
    std::vector<glm::vec4> numbers;
    for (std::size_t i = 0; i < accessor.count; ++i)
        for (int k = 0; k < count; ++k) {
            const unsigned char* const at =
                &bytes[view.byteOffset + accessor.byteOffset + i * stride + std::size_t(k) * size];
            const int type = accessor.componentType;
            (k % 4 == 0 ? numbers.emplace_back(0) : numbers.back())[k % 4] =
                type == TINYGLTF_COMPONENT_TYPE_FLOAT   ? numberAt<float>(at, false)
                : type == TINYGLTF_COMPONENT_TYPE_BYTE  ? numberAt<std::int8_t>(at, fractions)
                : type == TINYGLTF_COMPONENT_TYPE_SHORT ? numberAt<std::int16_t>(at, fractions)
                : size == 1                             ? numberAt<std::uint8_t>(at, fractions)
                                                        : numberAt<std::uint16_t>(at, fractions);
        }
    return numbers;
}

/// As keys that are interpolated linearly.
std::vector<Key> keysOf(const gltf::Model& file, const gltf::AnimationSampler& sampler) {
    const std::vector<glm::vec4> times = numbersOf(file, sampler.input, false);
    const std::vector<glm::vec4> values = numbersOf(file, sampler.output, true);
    const bool cubic = sampler.interpolation == "CUBICSPLINE";
    if (values.size() < times.size() * (cubic ? 3 : 1))
        throw Error("a clip has fewer values than times");
    std::vector<Key> keys;
    for (std::size_t i = 0; i < times.size(); ++i) {
        if (i > 0 && sampler.interpolation == "STEP")
            keys.push_back({times[i].x, values[i - 1]});
        // Each key of a cubic has the slope that arrives, the value, and the slope that leaves.
        const float seconds = i > 0 && cubic ? times[i].x - times[i - 1].x : 0;
        const int pieces = seconds > 0 ? int(std::min(120 * seconds, 64.0F)) + 1 : 0;
        for (int k = 1; k < pieces; ++k) {
            const float t = float(k) / float(pieces);
            keys.push_back(
                {times[i - 1].x + t * seconds,
                 glm::mix(values[3 * i - 2], values[3 * i + 1], t * t * (3 - 2 * t)) +
                     seconds * t * (1 - t) * ((1 - t) * values[3 * i - 1] - t * values[3 * i])});
        }
        keys.push_back({times[i].x, values[cubic ? 3 * i + 1 : i]});
    }
    return keys;
}

class GltfBinder {
public:
    GltfBinder(const gltf::Model& file, Binding& binding)
        : file_(file), binding_(binding), bones_(file.nodes.size(), -1) {}

    /// Assimp has the nodes in the same order, below a root of its own if there are several.
    bool matchNodes(const aiScene& scene) {
        if (file_.scenes.empty())
            return false;
        const std::vector<int>& roots = item(file_.scenes, std::max(file_.defaultScene, 0)).nodes;
        std::vector<int> waiting(roots.rbegin(), roots.rend());
        std::size_t bone = roots.size() == 1 ? 0 : 1;
        for (; !waiting.empty() && bone < binding_.nodes.size(); ++bone) {
            const gltf::Node& node = item(file_.nodes, waiting.back());
            bones_[waiting.back()] = int(bone);
            waiting.pop_back();
            waiting.insert(waiting.end(), node.children.rbegin(), node.children.rend());
            const aiNode& theirs = *binding_.nodes[bone];
            if (theirs.mNumChildren != node.children.size() ||
                theirs.mNumMeshes !=
                    (node.mesh < 0 ? 0 : item(file_.meshes, node.mesh).primitives.size()))
                return false;
            for (unsigned i = 0; i < theirs.mNumMeshes; ++i)
                for (const auto& [name, index] : file_.meshes[node.mesh].primitives[i].attributes)
                    if (const gltf::Accessor& accessor = item(file_.accessors, index);
                        name.starts_with("WEIGHTS_") &&
                        (accessor.bufferView < 0 ||
                         accessor.count != meshOf(scene, theirs.mMeshes[i]).mNumVertices))
                        return false;
        }
        return waiting.empty() && bone == binding_.nodes.size();
    }

    void bindSkins() {
        for (std::size_t index = 0; index < file_.nodes.size(); ++index)
            if (const gltf::Node& node = file_.nodes[index];
                bones_[index] >= 0 && node.mesh >= 0 && node.skin >= 0) {
                const std::vector<std::uint16_t> joints = jointsOf(item(file_.skins, node.skin));
                std::ranges::transform(file_.meshes[node.mesh].primitives,
                                       binding_.skins[bones_[index]].begin(),
                                       [&](const gltf::Primitive& primitive) {
                                           return influencesOf(primitive, joints);
                                       });
            }
    }

    void bindClips() {
        for (const gltf::Animation& animation : file_.animations) {
            std::map<int, Track> tracks;
            for (const gltf::AnimationChannel& channel : animation.channels) {
                const std::string& path = channel.target_path;
                if (channel.target_node < 0 || item(bones_, channel.target_node) < 0 ||
                    (path != "translation" && path != "rotation" && path != "scale"))
                    continue;
                Track& track = tracks[channel.target_node];
                track.bone = bones_[channel.target_node];
                (path == "translation" ? track.positions
                 : path == "rotation"  ? track.rotations
                                       : track.scales) =
                    keysOf(file_, item(animation.samplers, channel.sampler));
            }
            Clip& clip = binding_.rig.clips.emplace_back(Clip{decodeText(animation.name)});
            for (auto& [node, track] : tracks)
                clip.tracks.push_back(std::move(track));
        }
    }

private:
    std::vector<std::uint16_t> jointsOf(const gltf::Skin& skin) {
        const std::vector<glm::vec4> columns =
            skin.inverseBindMatrices < 0 ? std::vector<glm::vec4>()
                                         : numbersOf(file_, skin.inverseBindMatrices, false);
        std::vector<std::uint16_t> joints;
        for (const int node : skin.joints) {
            if (item(bones_, node) < 0)
                throw Error("a joint of its skin is not in its scene");
            const std::size_t at = 4 * joints.size();
            joints.push_back(binding_.jointFor(
                {std::uint32_t(bones_[node]),
                 at + 4 <= columns.size()
                     ? Mat4(columns[at], columns[at + 1], columns[at + 2], columns[at + 3])
                     : Mat4(1)}));
        }
        return joints;
    }

    Influences influencesOf(const gltf::Primitive& primitive,
                            const std::vector<std::uint16_t>& joints) const {
        Influences influences;
        for (const auto& [name, accessor] : primitive.attributes) {
            const auto partner = name.starts_with("WEIGHTS_")
                                     ? primitive.attributes.find("JOINTS_" + name.substr(8))
                                     : primitive.attributes.end();
            if (partner == primitive.attributes.end())
                continue;
            const std::vector<glm::vec4> weights = numbersOf(file_, accessor, true);
            const std::vector<glm::vec4> indices = numbersOf(file_, partner->second, false);
            influences.resize(std::min(weights.size(), indices.size()));
            for (std::size_t i = 0; i < influences.size(); ++i)
                for (int k = 0; k < 4; ++k)
                    if (weights[i][k] > 0)
                        influences[i].emplace_back(
                            weights[i][k], item(joints, Range{0, 65535}.contains(indices[i][k])
                                                            ? int(indices[i][k])
                                                            : -1));
        }
        return influences;
    }

    const gltf::Model& file_;
    Binding& binding_;
    std::vector<int> bones_; ///< For each of the file's nodes, or -1 if it is not in the scene.
};

} // namespace

bool bindAsGltf(std::string_view contents, const Path& folder, const aiScene& scene,
                Binding& binding) {
    gltf::TinyGLTF loader;
    loader.SetImageLoader([](gltf::Image*, int, std::string*, std::string*, int, int,
                             const unsigned char*, int, void*) { return true; },
                          nullptr);
    gltf::Model file;
    std::string messages;
    const auto size = unsigned(contents.size());
    if (!(contents.starts_with("glTF")
              ? loader.LoadBinaryFromMemory(&file, &messages, &messages,
                                            reinterpret_cast<const unsigned char*>(contents.data()),
                                            size, folder)
              : loader.LoadASCIIFromString(&file, &messages, &messages, contents.data(), size,
                                           folder)))
        return false;
    GltfBinder binder(file, binding);
    if (!binder.matchNodes(scene))
        return false;
    binder.bindSkins();
    binder.bindClips();
    return true;
}

} // namespace lucida
