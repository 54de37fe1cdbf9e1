// Which components a ray caster's shader is assembled from.
#pragma once

#include "core/volume/volume_properties.h"
#include "render/gl/shader_recipe.h"
#include "render/volume/voxel_layout.h"

namespace lucida {

struct RaycastVariant {
    VoxelLayout layout = VoxelLayout::Plain;
    VolumeMode mode = VolumeMode::Composite;
    bool floats = false; ///< The data may hold NaN.
    bool lit = false;
    bool sheared = false; ///< The grid's axes are not square to each other.
    bool leaping = false;
    bool inParts = false; ///< Rays take several draws: they are very long, or cross bricks.
    bool cut = false;     ///< By a crop box or clip planes.
    /// These need the plain layout.
    ValueKind values = ValueKind::Continuous;
    bool gradientOpacity = false;

    ShaderRecipe recipe() const;

    /// Every one that can occur.
    static std::vector<ShaderRecipe> allRecipes();
};

} // namespace lucida
