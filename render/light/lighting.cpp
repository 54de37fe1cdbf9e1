#include "render/light/lighting.h"

#include "core/light/lighting_properties.h"
#include "core/light/microfacets.h"

#include <epoxy/gl.h>
#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <numbers>
#include <numeric>

namespace lucida {
namespace {

namespace property = lighting_property;

gl::Texture makeFacetAlbedos() {
    constexpr int side = 256; // As in shaders/light/reflectance.glsl.
    gl::Texture texture("facet albedos", GL_RG32F, Int2(side));
    glTextureSubImage2D(texture.name(), 0, 0, 0, side, side, GL_RG, GL_FLOAT,
                        facetAlbedos(side).data());
    texture.unfilter();
    return texture;
}

/// With those that cast shadows first, as far as there are `layers` for them.
std::vector<Light> lampsOf(const Scene& scene, int layers, std::vector<std::string>& notices) {
    std::vector<Light> lamps;
    const bool shadows = layers > 0;
    for (const PlacedNode& placed : scene.nodes()) {
        if (!placed.visible || placed.node->kind != &lightKind())
            continue;
        Light lamp = lightOf(placed, scene);
        if (lamp.strength == Vec3(0))
            continue;
        if (shadows && lamp.shadows && layers < ShadowMaps::layersFor(lamp))
            notices.push_back(fmt::format("Some lamps cast no shadows, as there are only {} shadow "
                                          "maps and a point light takes six",
                                          ShadowMaps::mostLayers));
        lamp.shadows = lamp.shadows && layers >= ShadowMaps::layersFor(lamp);
        layers -= lamp.shadows ? ShadowMaps::layersFor(lamp) : 0;
        lamps.insert(lamp.shadows ? lamps.begin() : lamps.end(), lamp);
    }
    if (lamps.size() > maxLights)
        throw Error(fmt::format("at most {} lamps can be on at once", maxLights));
    return lamps;
}

} // namespace

void Lighting::begin(const FrameRequest& request, const Projection& view, Drawing& drawing,
                     bool keepsShadows) {
    request_ = &request;
    variant_ = {};
    work_ = 1;
    if (!request.silhouette)
        environment_ = Environment(gpu_, request);
    if (facetAlbedos_.name() == 0 && (!drawing.surfaces.empty() || drawing.media.size() > 1))
        facetAlbedos_ = makeFacetAlbedos();
    if (request.silhouette || drawing.surfaces.empty())
        return;

    const Node& root = request.scene.root();
    Box surfaces;
    bool anyCasts = false;
    for (const auto& surface : drawing.surfaces) {
        surfaces.extend(surface->bounds);
        anyCasts = anyCasts || (surface->mayCastShadows() && surface->bounds.diagonal() > 0);
    }
    const bool shadows = anyCasts && root.get(property::shadows);
    std::vector<Light> casting;
    if (shadows && !environment_.rig().empty())
        casting.push_back(environment_.rig()[0]);
    const int keyLayers = int(casting.size());
    const std::vector<Light> lamps =
        lampsOf(request.scene, shadows ? ShadowMaps::mostLayers - keyLayers : 0, drawing.notices);
    std::ranges::copy_if(lamps, std::back_inserter(casting), &Light::shadows);
    if (!lamps.empty())
        lamps_ = LampTiles(gpu_, lamps, keyLayers, view, surfaces);
    if (!casting.empty() && !keepsShadows)
        shadows_.draw(gpu_, request, view, drawing, casting);
    if (!casting.empty())
        shadows_.follow(view);

    variant_ = {.rigLights = environment_.rig().size(),
                .ambient = environment_.hasAmbient(),
                .panorama = environment_.isPanorama(),
                .keyShadow = keyLayers > 0,
                .lamps = !lamps.empty(),
                .lampShadows = std::ssize(casting) > keyLayers,
                .occlusion = environment_.hasAmbient() && root.get(property::occlusion),
                .ground = root.get(property::ground)};
    constexpr std::size_t turnsPerShadow = 16;
    work_ += int(lamps.size() + lamps.size() / 16 + turnsPerShadow * casting.size());
}

void Lighting::release() {
    request_ = nullptr;
    environment_ = {};
    lamps_ = {};
}

std::vector<std::string> Lighting::Variant::defines() const {
    ShaderRecipe recipe{.defines = {"RIG_LIGHTS " + std::to_string(rigLights)}};
    recipe.define("AMBIENT", ambient);
    recipe.define("PANORAMA", panorama);
    recipe.define("KEY_SHADOW", keyShadow);
    recipe.define("LAMPS", lamps);
    recipe.define("LAMP_SHADOWS", lampShadows);
    recipe.define("OCCLUSION", occlusion);
    recipe.define("GROUND", ground);
    return recipe.defines;
}

std::vector<std::string> Lighting::defines(bool opaque) const {
    Variant variant = variant_;
    variant.occlusion = variant.occlusion && opaque;
    variant.ground = variant.ground && opaque;
    return variant.defines();
}

std::vector<std::vector<std::string>> Lighting::allDefines() {
    std::vector<std::vector<std::string>> all;
    for (const std::size_t rigLights : {0, 1, 3})
        for (unsigned flags = 0; flags < 128; ++flags) {
            const std::bitset<7> on(flags);
            const Variant v{rigLights, on[0], on[1], on[2], on[3], on[4], on[5], on[6]};
            const bool impossible = ((v.panorama || v.occlusion || rigLights == 3) && !v.ambient) ||
                                    (v.panorama && rigLights == 3) ||
                                    (v.keyShadow && rigLights == 0) || (v.lampShadows && !v.lamps);
            if (!impossible)
                all.push_back(v.defines());
        }
    return all;
}

void Lighting::bind(gl::Program& program, int pass) const {
    const Node& root = request_->scene.root();
    environment_.bind(program);
    if (variant_.lamps)
        lamps_.bind(program);
    if (variant_.keyShadow || variant_.lampShadows)
        shadows_.bind(program);
    program.set("facetAlbedos", facetAlbedos_);
    // Over the passes of a picture, the pairs form a lattice that is even in each of its numbers.
    const int passes = request_->passes;
    int stride = int(std::lround(passes * (2 - std::numbers::phi)));
    while (std::gcd(stride, passes) != 1)
        ++stride;
    program.set("passDither", glm::fract(Vec2(1, stride) * double(pass) / double(passes)));
    program.set("occlusionReach", root.get(property::occlusionReach) * request_->wholeSize().y);
    program.set("ditherOrigin", Vec2(request_->origin()));
    program.set("groundOpacity", root.get(property::groundOpacity));
    program.set("shadingWork", work_);
}

} // namespace lucida
