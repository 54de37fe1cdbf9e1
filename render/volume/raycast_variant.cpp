#include "render/volume/raycast_variant.h"

#include "render/deform/gpu_warp.h"
#include "render/frame/media.h"
#include "render/volume/expression.h"

#include <bitset>

namespace lucida {

ShaderPart RaycastVariant::component() const {
    constexpr std::array modes{"composite", "extreme", "extreme", "average", "isosurface"};
    ShaderPart part{.files = {values == ValueKind::Labels ? "volume/layouts/labels.glsl"
                                                          : shaderComponent(layout),
                              std::string("volume/modes/") + modes[std::size_t(mode)] + ".glsl",
                              "volume/medium.glsl"}};
    constexpr std::array filters{"nearest", "linear", "cubic"};
    const char* const filter =
        reconstruction.bodyCentred ? "bcc" : filters[std::size_t(reconstruction.filter)];
    part.files.insert(part.files.begin() + 1,
                      warp.empty() ? "volume/in_place.glsl" : "volume/deformed.glsl");
    part.defines = warp;
    if (values != ValueKind::Labels)
        part.files.insert(part.files.begin() + 1,
                          std::string("volume/filters/") + filter + ".glsl");
    if (reconstruction.bodyCentred)
        part.defines.push_back("BCC_ORDER " + std::to_string(bccOrder()));
    for (const auto& [wanted, name] : {std::pair{floats, "FLOAT_DATA"},
                                       {lit, "LIT"},
                                       {lit && sheared, "SHEARED"},
                                       {leaping, "LEAPING"},
                                       {inParts, "IN_PARTS"},
                                       {cut, "CUT"},
                                       {values == ValueKind::Color, "OWN_COLORS"},
                                       {gradientOpacity, "GRADIENT_OPACITY"},
                                       {materials, "MATERIALS"},
                                       {examples, "EXAMPLES"},
                                       {preIntegrated, "PRE_INTEGRATED"},
                                       {longSegments, "LONG_SEGMENTS"},
                                       {shadows, "SHADOWS"},
                                       {!warp.empty(), "DEFORMED"},
                                       {mode == VolumeMode::Minimum, "MINIMUM"}})
        if (wanted)
            part.defines.emplace_back(name);
    return part;
}

ShaderRecipe RaycastVariant::recipe(bool beforeOpaque, bool asLayer, bool veiled) const {
    ShaderPart part = component();
    part.files.back() = "volume/raycast.frag";
    ShaderRecipe recipe{.fragment = part.files, .defines = part.defines};
    recipe.define("ENDS_AT_OPAQUE", beforeOpaque);
    recipe.define("AS_LAYER", asLayer);
    recipe.define("VEIL", veiled);
    return recipe;
}

std::vector<ShaderRecipe> RaycastVariant::allRecipes() {
    using enum VolumeMode;
    using enum VoxelLayout;
    std::vector<ShaderRecipe> recipes;
    for (const VoxelLayout layout : {Plain, Interleaved, Packed})
        for (const VolumeMode mode : {Composite, Maximum, Minimum, Average, Isosurface})
            for (unsigned flags = 0; flags < 3 * 128; ++flags) {
                const std::bitset<7> on(flags);
                const RaycastVariant v{
                    layout, mode,  on[0], on[1], on[2], on[3], on[4], on[5], ValueKind(flags / 128),
                    {},     false, on[6]};
                const bool impossible =
                    (v.floats && layout == Packed) || (v.sheared && !v.lit) ||
                    (v.lit && mode != Composite && mode != Isosurface) ||
                    (layout == Interleaved && !v.lit) || (v.leaping && mode == Average) ||
                    (layout != Plain && (v.values != ValueKind::Continuous || v.gradientOpacity)) ||
                    (v.values == ValueKind::Color && !v.floats) ||
                    (v.gradientOpacity && (mode != Composite || v.values == ValueKind::Labels));
                if (impossible)
                    continue;
                recipes.push_back(v.recipe());
                if (recipes.size() % 7 != 0)
                    continue;
                recipes.push_back(v.recipe(true, mode != Composite));
                recipes.push_back(v.recipe(on[0], false, true));
                if (mode == Composite)
                    recipes.push_back(MediaPlan::recipe(
                        {v.component(), RaycastVariant().component()}, on[0], on[1], on[3]));
            }
    for (unsigned flags = 0; flags < 48; ++flags) {
        const std::bitset<6> on(flags * 11);
        const RaycastVariant v{
            .mode = Composite,
            .floats = on[0],
            .lit = on[1] || on[2],
            .leaping = on[3],
            .cut = on[4],
            .reconstruction = {Filter(flags % 3), flags % 5 == 0},
            .shadows = on[2],
            .materials = flags % 4 == 0,
            .examples = flags % 8 < 2,
            .preIntegrated = flags % 4 >= 2,
            .longSegments = flags % 4 == 3,
            .warp = flags % 7 == 0
                        ? GpuWarp::definesFor({{DeformKind(flags / 7)}, {DeformKind::Dissect}})
                        : std::vector<std::string>()};
        recipes.push_back(
            on[5] ? v.recipe()
                  : MediaPlan::recipe({v.component(), v.component()}, true, true, false));
    }
    recipes.push_back(expressionRecipe("value - other"));
    return recipes;
}

} // namespace lucida
