#include "core/io/meshes/assimp_materials.h"

#include "core/base/color.h"
#include "core/base/text.h"

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>

#include <algorithm>

namespace lucida {
namespace {

constexpr Vec4 red(1, 0, 0, 0);
constexpr Vec4 green(0, 1, 0, 0);
constexpr Vec4 blue(0, 0, 1, 0);
constexpr Vec4 alpha(0, 0, 0, 1);

double unitShare(double value) {
    return value > 0 ? std::min(value, 1.0) : 0;
}

Mat3 planar(const glm::dmat2& axes, const Vec2& shift) {
    return {Vec3(axes[0], 0), Vec3(axes[1], 0), Vec3(shift, 1)};
}

Mat3 transformOf(const aiUVTransform& given, bool isGltf) {
    const Vec2 scale(given.mScaling.x, given.mScaling.y);
    const Vec2 shift(given.mTranslation.x, given.mTranslation.y);
    const double c = std::cos(given.mRotation);
    const double s = std::sin(given.mRotation);
    const glm::dmat2 axes = glm::dmat2(c, s, -s, c) * glm::dmat2(scale.x, 0, 0, scale.y);
    if (!isGltf)
        return planar(axes, shift);
    // Assimp's restatement of KHR_texture_transform holds only for even scales. So the file's own
    // offset is worked back out, and applied with v running downwards as it does there.
    const Vec2 offset(shift.x - scale.x * (1 - c - s) / 2,
                      scale.y * (c - s - 1) / 2 + 1 - scale.y - shift.y);
    const Mat3 flip = planar({1, 0, 0, -1}, {0, 1});
    return flip * planar(axes, offset) * flip;
}

class Converter {
public:
    Converter(const aiScene& scene, const aiMaterial& given, bool isGltf, TextureFiles& textures,
              ImportedModel& model)
        : scene_(scene), given_(given), isGltf_(isGltf), textures_(textures), model_(model) {}

    ImportedMaterial convert() {
        material().stated = true;
        readColor();
        readFinish();
        readOpacity();
        const bool glows =
            readMap(Material::Emission, {aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR});
        const Vec3 emission = color(AI_MATKEY_COLOR_EMISSIVE).value_or(Vec3(0));
        material().emission = (glows && !isGltf_ && emission == Vec3(0) ? Vec3(1) : emission) *
                              number(AI_MATKEY_EMISSIVE_INTENSITY).value_or(1);
        if (!glows && given_.GetTextureCount(aiTextureType_EMISSIVE) +
                              given_.GetTextureCount(aiTextureType_EMISSION_COLOR) >
                          0)
            material().emission = Vec3(0);
        readMap(Material::Occlusion, {aiTextureType_AMBIENT_OCCLUSION,
                                      isGltf_ ? aiTextureType_LIGHTMAP : aiTextureType_NONE});
        // OBJ files name normal maps and height maps alike as "bump". Only the second has greys.
        if (!readMap(Material::Normal, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA}) &&
            readMap(Material::Normal, {aiTextureType_HEIGHT}) &&
            std::ranges::any_of(imageOf(Material::Normal).texels, [](const glm::u8vec4& t) {
                return t.x == t.y && t.y == t.z && t.z > 0 && t.z < 255;
            }))
            result_.images[Material::Normal] = 0;
        material().normalScale =
            number(AI_MATKEY_GLTF_TEXTURE_SCALE(aiTextureType_NORMALS, 0)).value_or(1);
        int shading = 0;
        given_.Get(AI_MATKEY_SHADING_MODEL, shading);
        material().lit = !isGltf_ || shading != aiShadingMode_Unlit;
        return result_;
    }

    unsigned uvSet() const { return uvSet_.value_or(0); }

private:
    Material& material() { return result_.material; }
    const TextureImage& imageOf(Material::Map map) const {
        return model_.images[result_.images[map] - 1];
    }

    std::optional<double> number(const char* key, unsigned type, unsigned index) const {
        float value = 0;
        return given_.Get(key, type, index, value) == AI_SUCCESS && std::isfinite(value)
                   ? std::optional<double>(value)
                   : std::nullopt;
    }

    std::optional<Vec3> color(const char* key, unsigned type, unsigned index) const {
        aiColor4D value;
        if (given_.Get(key, type, index, value) != AI_SUCCESS ||
            !std::isfinite(value.r + value.g + value.b))
            return std::nullopt;
        const Vec3 rgb = glm::max(Vec3(value.r, value.g, value.b), 0.0);
        const double over = std::max({rgb.x, rgb.y, rgb.z, 1.0}); // Lamps are brighter than white.
        return isGltf_ || over > 1 ? rgb : srgbToLinear(rgb);
    }

    std::size_t load(const std::string& name) {
        const aiTexture* held = scene_.GetEmbeddedTexture(name.c_str());
        if (!held)
            return textures_.fromFile(name);
        if (held->mHeight == 0)
            return textures_.fromBytes(name,
                                       {reinterpret_cast<const char*>(held->pcData), held->mWidth});
        return textures_.from(name, [held] {
            TextureImage image{{held->mWidth, held->mHeight}};
            for (unsigned y = held->mHeight; y-- > 0;)
                for (const aiTexel& texel :
                     std::span(held->pcData + std::size_t(y) * held->mWidth, held->mWidth))
                    image.texels.emplace_back(texel.r, texel.g, texel.b, texel.a);
            return image;
        });
    }

    /// From the first of `types` that the material has. Returns whether there is such a map.
    bool readMap(Material::Map which, std::initializer_list<aiTextureType> types,
                 const Vec4& channel = red) {
        for (const aiTextureType type : types) {
            aiString name;
            unsigned set = 0;
            if (given_.GetTexture(type, 0, &name, nullptr, &set) != AI_SUCCESS || name.length == 0)
                continue;
            if (set != uvSet_.value_or(set)) {
                model_.warnings.push_back("its texture " + inQuotes(decodeText(name.C_Str())) +
                                          " needs a second set of coordinates, and is left out");
                return false;
            }
            uvSet_ = set;
            TextureMap& map = material().maps[which];
            map.channel = channel;
            if (aiUVTransform transform;
                given_.Get(AI_MATKEY_UVTRANSFORM(type, 0), transform) == AI_SUCCESS)
                map.transform = transformOf(transform, isGltf_);
            std::array<int, 2> modes{aiTextureMapMode_Wrap, aiTextureMapMode_Wrap};
            given_.Get(AI_MATKEY_MAPPINGMODE_U(type, 0), modes[0]);
            given_.Get(AI_MATKEY_MAPPINGMODE_V(type, 0), modes[1]);
            std::ranges::transform(modes, map.wrap.begin(), [](int mode) {
                using enum TextureMap::Wrap;
                return mode == aiTextureMapMode_Wrap     ? Repeat
                       : mode == aiTextureMapMode_Mirror ? Mirror
                                                         : Clamp;
            });
            result_.images[which] = load(name.C_Str());
            return result_.images[which] != 0;
        }
        return false;
    }

    void readColor() {
        const bool textured =
            readMap(Material::Color, {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE});
        const std::optional<Vec3> diffuse = color(AI_MATKEY_COLOR_DIFFUSE);
        const Vec3 stated =
            (isGltf_ ? diffuse : color(AI_MATKEY_BASE_COLOR)).value_or(diffuse.value_or(Vec3(0.6)));
        // Before glTF 2 a texture takes the place of the colour, which is often left grey or black.
        material().color =
            textured && !(isGltf_ && color(AI_MATKEY_BASE_COLOR)) ? Vec3(1) : glm::min(stated, 1.0);
    }

    void readFinish() {
        const std::optional<double> gloss = number(AI_MATKEY_GLOSSINESS_FACTOR);
        const Vec3 specular = color(AI_MATKEY_COLOR_SPECULAR).value_or(Vec3(0));
        if (isGltf_ && !gloss && number(AI_MATKEY_METALLIC_FACTOR)) {
            material().metallic = unitShare(number(AI_MATKEY_METALLIC_FACTOR).value_or(1));
            material().roughness = unitShare(number(AI_MATKEY_ROUGHNESS_FACTOR).value_or(1));
            readMap(Material::Metallic, {aiTextureType_METALNESS, aiTextureType_UNKNOWN}, blue);
            readMap(Material::Roughness, {aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_UNKNOWN},
                    green);
            return;
        }
        // The GGX lobe that is as wide as Phong's with this exponent (B. Walter et al., 2007).
        const double exponent = number(AI_MATKEY_SHININESS).value_or(0);
        const double fromPhong =
            exponent > 1 && specular != Vec3(0) ? std::pow(2 / (exponent + 2), 0.25) : 0.7;
        const std::optional<double> metallic = number(AI_MATKEY_METALLIC_FACTOR);
        const std::optional<double> roughness = number(AI_MATKEY_ROUGHNESS_FACTOR);
        // Assimp may report both as 0 for a material that has neither.
        const bool physical = metallic && roughness && *metallic + *roughness > 0;
        material().metallic = readMap(Material::Metallic, {aiTextureType_METALNESS})
                                  ? 1
                                  : unitShare(metallic.value_or(0));
        material().roughness = readMap(Material::Roughness, {aiTextureType_DIFFUSE_ROUGHNESS})
                                   ? 1
                                   : unitShare(gloss      ? 1 - *gloss
                                               : physical ? *roughness
                                                          : fromPhong);
        if (!physical && material().color == Vec3(0) && glm::length(specular) > 0.4) {
            material().color = glm::min(specular, 1.0); // All gloss and no body is a metal.
            material().metallic = 1;
        }
    }

    void readOpacity() {
        const auto hasAlpha = [&](Material::Map map) {
            const auto share = [&](std::uint8_t level) {
                return std::ranges::all_of(imageOf(map).texels, [=](const glm::u8vec4& texel) {
                    return texel.w == level;
                });
            };
            return result_.images[map] != 0 && !share(255) && (isGltf_ || !share(0));
        };
        aiString mode;
        given_.Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
        const double stated = unitShare(number(AI_MATKEY_OPACITY).value_or(1));
        material().usesVertexOpacity = mode != aiString("OPAQUE");
        // Exporters disagree on which way transparency runs, and nobody means a part to be unseen.
        material().opacity = material().usesVertexOpacity && (isGltf_ || stated > 0) ? stated : 1;
        if (mode == aiString("MASK"))
            material().cutoff = std::max(number(AI_MATKEY_GLTF_ALPHACUTOFF).value_or(0.5), 1e-30);
        else if (isGltf_) // Glass is given as transmission, and is drawn without refraction.
            material().opacity *=
                1 - 0.75 * unitShare(number(AI_MATKEY_TRANSMISSION_FACTOR).value_or(0));

        if (readMap(Material::Opacity, {aiTextureType_OPACITY})) {
            material().maps[Material::Opacity].channel = hasAlpha(Material::Opacity) ? alpha : red;
        } else if (material().usesVertexOpacity && hasAlpha(Material::Color)) {
            result_.images[Material::Opacity] = result_.images[Material::Color];
            material().maps[Material::Opacity] = material().maps[Material::Color];
            material().maps[Material::Opacity].channel = alpha;
        }
    }

    const aiScene& scene_;
    const aiMaterial& given_;
    bool isGltf_;
    TextureFiles& textures_;
    ImportedModel& model_;
    ImportedMaterial result_;
    std::optional<unsigned> uvSet_;
};

} // namespace

std::vector<unsigned> importMaterials(const aiScene& scene, bool isGltf, const Path& folder,
                                      ImportedModel& model, const Progress& progress) {
    TextureFiles textures(model, folder);
    std::vector<unsigned> uvSets;
    for (unsigned i = 0; i < scene.mNumMaterials; ++i) {
        progress.report(double(i) / scene.mNumMaterials);
        const aiString name = scene.mMaterials[i]->GetName();
        // Assimp makes one up for faces that have none, or whose library is missing. For glTF it is
        // the last, and has no name. Elsewhere it has a name or a grey of its own.
        aiColor3D diffuse;
        scene.mMaterials[i]->Get(AI_MATKEY_COLOR_DIFFUSE, diffuse);
        const bool stockGrey = diffuse == aiColor3D(0.6F) &&
                               scene.mMaterials[i]->GetTextureCount(aiTextureType_DIFFUSE) == 0;
        const bool madeUp = isGltf ? i + 1 == scene.mNumMaterials && name.length == 0
                                   : stockGrey || name == aiString(AI_DEFAULT_MATERIAL_NAME);
        Converter converter(scene, *scene.mMaterials[i], isGltf, textures, model);
        const ImportedMaterial converted = converter.convert();
        model.materials.push_back(madeUp && converted.material.opacity == 1 ? ImportedMaterial()
                                                                            : converted);
        uvSets.push_back(converter.uvSet());
    }
    return uvSets;
}

} // namespace lucida
