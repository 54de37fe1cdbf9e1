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
    ValueKind values = ValueKind::Continuous; ///< Any other needs the plain layout.
    Reconstruction reconstruction{};          ///< So does a BCC lattice.
    /// These are for the composite mode.
    bool shadows = false;
    bool gradientOpacity = false;
    bool materials = false;
    bool examples = false;
    bool preIntegrated = false; ///< Not if it scales opacity.
    bool longSegments = false; ///< Between pre-integrated samples, whose own gradients will not do.

    /// If it is deformed, as GpuWarp gives them.
    std::vector<std::string> warp{};

    /// Whether opacity depends on more than a sample's value.
    bool scalesOpacity() const { return gradientOpacity || materials || examples; }
    /// Of the spline, or -1 on a Cartesian grid.
    int bccOrder() const {
        return reconstruction.bodyCentred ? std::array{0, 1, 3}[std::size_t(reconstruction.filter)]
                                          : -1;
    }

    /// To draw it by itself: up to the opaque surfaces if there are any, and into the lists if
    /// `asLayer`.
    ShaderRecipe recipe(bool beforeOpaque = false, bool asLayer = false, bool veiled = false) const;
    /// To sample it among other media.
    ShaderPart component() const;

    /// Every plain one that can occur alone, and a spread of the rest.
    static std::vector<ShaderRecipe> allRecipes();
};

} // namespace lucida
