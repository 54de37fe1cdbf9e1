#include "render/mesh/mesh_material.h"

#include "core/base/color.h"
#include "core/mesh/mesh_properties.h"
#include "core/scene/opacity_properties.h"

#include <epoxy/gl.h>

#include <algorithm>
#include <bit>

namespace lucida {

struct GpuImage {
    static constexpr std::size_t mostIdle = 1024;

    GpuImage(const Gpu& gpu, const TextureMap& map, bool srgb)
        : texture("material map", srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, map.image->size,
                  int(std::bit_width(unsigned(std::max(map.image->size.x, map.image->size.y))))),
          texels(map.image->texels.size()) {
        const TextureImage& image = *map.image;
        glTextureSubImage2D(texture.name(), 0, 0, 0, image.size.x, image.size.y, GL_RGBA,
                            GL_UNSIGNED_BYTE, image.texels.data());
        glGenerateTextureMipmap(texture.name());
        constexpr std::array wraps{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
        glTextureParameteri(texture.name(), GL_TEXTURE_WRAP_S, wraps[std::size_t(map.wrap[0])]);
        glTextureParameteri(texture.name(), GL_TEXTURE_WRAP_T, wraps[std::size_t(map.wrap[1])]);
        if (!gpu.device().software && epoxy_has_gl_extension("GL_EXT_texture_filter_anisotropic"))
            glTextureParameterf(texture.name(), GL_TEXTURE_MAX_ANISOTROPY_EXT, 8);
        Vec4 sum(0);
        for (std::size_t i = 0; i < texels; i += texels / 4096 | 1U)
            sum += Vec4(Vec3(image.texels[i]) / 255.0, 1);
        meanColor = srgbToLinear(Vec3(sum) / sum.w);
    }

    std::size_t bytes() const { return texels * 16 / 3; }

    gl::Texture texture;
    std::size_t texels;
    Vec3 meanColor{1};
};

namespace {

namespace property = mesh_property;

constexpr std::array<const char*, Material::MapCount> mapDefines{
    "COLOR_MAP",     "EMISSION_MAP",  "OPACITY_MAP", "METALLIC_MAP",
    "ROUGHNESS_MAP", "OCCLUSION_MAP", "NORMAL_MAP"};

ShaderRecipe plainRecipe() {
    return {.vertex = "mesh/mesh.vert", .fragment = {"mesh/material.glsl"}};
}

} // namespace

MeshMaterial::MeshMaterial(const Vec3& color, double opacity)
    : material_{.color = color, .opacity = opacity, .lit = false}, coverage_{{opacity, opacity}},
      meanColor_(color) {}

MeshMaterial::MeshMaterial(Gpu& gpu, const Node& node, const VertexTraits& vertices,
                           const Material& material, bool solid)
    : material_(material), hasUvs_(vertices.uvs) {
    const Field* field = node.shownField();
    const bool ownColors = !field && node.get(property::ownColors);
    const bool ownOpacity = !solid && node.get(opacity_property::texture);

    material_.lit = material.lit && node.get(property::lighting);
    vertexShares_ = {ownColors && vertices.colors,
                     ownOpacity && material.usesVertexOpacity && vertices.opacities.low < 1};

    if (!ownColors || !material.stated) {
        material_.color =
            field || vertexShares_.x > 0 ? Vec3(1) : srgbToLinear(node.get(property::color));
        material_.emission = Vec3(0);
    } else {
        addMap(gpu, Material::Color);
        addMap(gpu, Material::Emission);
    }
    if (!material.stated || !node.get(property::ownFinish)) {
        material_.metallic = node.get(property::metallic);
        material_.roughness = node.get(property::roughness);
    } else {
        addMap(gpu, Material::Metallic);
        addMap(gpu, Material::Roughness);
    }
    addMap(gpu, Material::Occlusion);
    addMap(gpu, Material::Normal);
    if (ownOpacity) {
        addMap(gpu, Material::Opacity);
    } else {
        material_.opacity = 1;
        material_.cutoff = 0;
    }

    const double least = images_[Material::Opacity] ? 0
                         : vertexShares_.y > 0      ? vertices.opacities.low
                                                    : 1;
    coverage_ = material_.cutoff > 0 ? Coverage{.holes = true}
                                     : Coverage{{least * material_.opacity, material_.opacity}};
    meanColor_ = material_.color * (vertexShares_.x > 0 ? vertices.meanColor : Vec3(1)) *
                 (images_[Material::Color] ? images_[Material::Color]->meanColor : Vec3(1));
    if (!field)
        return;
    TransferFunction function = node.get(property::transfer);
    if (solid)
        function.opacity = {{function.range().low, 1}};
    table_ = GpuTransferTable::get(gpu, node.data, function, field->statistics.range, 1);
    const Range opacities = function.opacityExtremes();
    coverage_.opacities = {coverage_.opacities.low * opacities.low,
                           coverage_.opacities.high * opacities.high};
    meanColor_ = srgbToLinear(node.get(property::color)); // The field has no values inside.
}

void MeshMaterial::addMap(Gpu& gpu, Material::Map map) {
    const TextureMap& given = material_.maps[map];
    const bool srgb = map == Material::Color || map == Material::Emission;
    if (given.image && hasUvs_)
        images_[map] = gpu.resources().get<GpuImage>(given.image, std::pair(srgb, given.wrap), [&] {
            return std::make_shared<GpuImage>(gpu, given, srgb);
        });
}

MeshMaterial MeshMaterial::unlit() const {
    MeshMaterial copy = *this;
    copy.material_.lit = false;
    copy.images_[Material::Normal] = nullptr;
    return copy;
}

gl::Program* MeshMaterial::use(SurfacePass& pass, bool asPoints, const Box& leftOut) const {
    ShaderRecipe recipe = plainRecipe();
    recipe.define("HANDS_OVER", !leftOut.empty());
    gl::Program* program = use(pass, std::move(recipe), asPoints);
    if (program && !leftOut.empty()) {
        program->set("castLow", leftOut.low);
        program->set("castHigh", leftOut.high);
    }
    return program;
}

gl::Program* MeshMaterial::use(SurfacePass& pass, ShaderRecipe recipe, bool asPoints) const {
    // A shadow needs only the shape, so most materials share one shader for it.
    if (pass.output != SurfaceOutput::Shadow || coverage_.holes ||
        coverage_.opacities.width() > 0) {
        recipe.define("UVS", hasUvs_);
        recipe.define("VERTEX_COLORS", vertexShares_ != Vec2(0));
        recipe.define("FIELD", table_ != nullptr);
        recipe.define("GLOWS", material_.emission != Vec3(0));
        for (std::size_t map = 0; map < images_.size(); ++map)
            recipe.define(mapDefines[map], images_[map] != nullptr);
    }
    recipe.define("POINTS", asPoints);
    gl::Program* program =
        pass.use(std::move(recipe), {coverage_.opacities, coverage_.holes || asPoints});
    if (!program)
        return nullptr;
    program->set("baseColor", Vec4(material_.color, material_.opacity));
    program->set("finish", Vec2(material_.metallic, material_.roughness));
    program->set("response", material_.lit ? 0 : 1);
    program->set("emission", material_.emission);
    program->set("vertexShares", vertexShares_);
    program->set("cutoff", material_.cutoff);
    program->set("normalScale", material_.normalScale);
    for (std::size_t map = 0; map < images_.size(); ++map)
        if (images_[map]) {
            program->set("maps", map, images_[map]->texture);
            program->set("mapTransforms", map, material_.maps[map].transform);
            program->set("mapChannels", map, material_.maps[map].channel);
        }
    if (table_)
        table_->bind(*program);
    return program;
}

std::vector<ShaderRecipe> MeshMaterial::allRecipes() {
    // Each feature stands alone in the shader, so they are tried one by one and all together.
    std::vector<std::vector<std::string>> features{
        {}, {"VERTEX_COLORS"}, {"FIELD"}, {"GLOWS"}, {"POINTS"}, {"UVS"}, {"HANDS_OVER"}};
    std::vector<std::string> together{"VERTEX_COLORS", "FIELD", "GLOWS", "POINTS", "UVS"};
    for (const char* map : mapDefines) {
        features.push_back({"UVS", map});
        together.emplace_back(map);
    }
    features.push_back(together);
    std::vector<ShaderRecipe> all;
    for (const std::vector<std::string>& defines : features) {
        ShaderRecipe recipe = plainRecipe();
        recipe.defines = defines;
        std::ranges::copy(SurfacePass::recipesFor(recipe), std::back_inserter(all));
    }
    return all;
}

} // namespace lucida
