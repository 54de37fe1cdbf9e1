#include "render/volume/raycast_variant.h"

#include <bitset>

namespace lucida {

ShaderRecipe RaycastVariant::recipe() const {
    constexpr std::array modes{"composite", "extreme", "extreme", "average", "isosurface"};
    ShaderRecipe recipe{
        .fragment = {shaderComponent(layout),
                     std::string("volume/modes/") + modes[std::size_t(mode)] + ".glsl",
                     "volume/raycast.frag"}};
    for (const auto& [wanted, name] : {std::pair{floats, "FLOAT_DATA"},
                                       {lit, "LIT"},
                                       {lit && sheared, "SHEARED"},
                                       {leaping, "LEAPING"},
                                       {chunked, "CHUNKED"},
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
            for (unsigned flags = 0; flags < 32; ++flags) {
                const std::bitset<5> on(flags);
                const RaycastVariant v{layout, mode, on[0], on[1], on[2], on[3], on[4]};
                const bool impossible = (v.floats && layout == Packed) || (v.sheared && !v.lit) ||
                                        (v.lit && mode != Composite && mode != Isosurface) ||
                                        (layout == Interleaved && !v.lit) ||
                                        (v.leaping && mode == Average);
                if (!impossible)
                    recipes.push_back(v.recipe());
            }
    return recipes;
}

} // namespace lucida
