// Draws tetrahedra by projection, in one pass. They are streamed, so the GPU holds none of them.
#pragma once

#include "core/cells/volume/seen_points.h"
#include "render/cells/cell_optics.h"
#include "render/frame/request.h"

namespace lucida {

/// Tells which tetrahedra are in view, by the sides of the picture that their corners are beyond.
class ViewTest {
public:
    ViewTest(const SeenPoints& seen, const Projection& view);

    /// False also if it is too near the eye to be projected, which is then noted.
    bool passes(const glm::uvec4& corners);
    bool hasMetTheEye() const { return metTheEye_; }

private:
    std::vector<std::uint8_t> sides_;
    bool metTheEye_ = false;
};

struct SplatList {
    std::shared_ptr<const SeenPoints> seen;
    std::vector<glm::uvec4> tetrahedra{}; ///< From the eye.
    std::vector<float> values{};          ///< For each, if they are not those of the points.
};

/// `rays` draws the same volume, and takes over where that overlaps another.
std::unique_ptr<Medium> makeSplatting(Gpu& gpu, SplatList list, CellOptics optics,
                                      std::unique_ptr<Medium> rays, Tallies& tallies);

ShaderRecipe splatRecipe();

} // namespace lucida
