#include "render/volume/raycast_variant.h"

#include <bitset>

namespace lucida {

ShaderRecipe RaycastVariant::recipe() const {
    constexpr std::array modes{"composite", "extreme", "extreme", "average", "isosurface"};
    ShaderRecipe recipe{
        .fragment = {values == ValueKind::Labels ? "volume/layouts/labels.glsl"
                                                 : shaderComponent(layout),
                     std::string("volume/modes/") + modes[std::size_t(mode)] + ".glsl",
                     "volume/raycast.frag"}};
    for (const auto& [wanted, name] : {std::pair{floats, "FLOAT_DATA"},
                                       {lit, "LIT"},
                                       {lit && sheared, "SHEARED"},
                                       {leaping, "LEAPING"},
                                       {inParts, "IN_PARTS"},
                                       {cut, "CUT"},
                                       {values == ValueKind::Color, "OWN_COLORS"},
                                       {gradientOpacity, "GRADIENT_OPACITY"},
                                       {mode == VolumeMode::Minimum, "MINIMUM"}})
        if (wanted)
            recipe.defines.emplace_back(name);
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
                    layout, mode, on[0], on[1], on[2], on[3], on[4], on[5], ValueKind(flags / 128),
                    on[6]};
                const bool impossible =
                    (v.floats && layout == Packed) || (v.sheared && !v.lit) ||
                    (v.lit && mode != Composite && mode != Isosurface) ||
                    (layout == Interleaved && !v.lit) || (v.leaping && mode == Average) ||
                    (layout != Plain && (v.values != ValueKind::Continuous || v.gradientOpacity)) ||
                    (v.values == ValueKind::Color && !v.floats) ||
                    (v.gradientOpacity && (mode != Composite || v.values == ValueKind::Labels));
                if (!impossible)
                    recipes.push_back(v.recipe());
            }
    return recipes;
}

} // namespace lucida
