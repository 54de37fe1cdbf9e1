// The aperture at every size, as rows of cells. Each row is added to a picture by four differences,
// whatever its length, and summing along the picture's rows then gives the discs.
#pragma once

#include "core/optics/aperture.h"

#include <cmath>

namespace lucida {

class Bokeh {
public:
    /// It fills the cells less than `reach` from the middle with `inner` + `outer`, and the two at
    /// `reach` with `outer`.
    struct Row {
        int reach = 0;
        float outer = 0;
        float inner = 0;
    };
    /// Its weights sum to 1.
    struct Kernel {
        int reach = 0;           ///< In cells, in any direction.
        std::vector<Row> rows{}; ///< From -reach to reach, upwards.
    };

    explicit Bokeh(int blades) : aperture_(blades) {}

    const Aperture& aperture() const { return aperture_; }
    /// Readies the kernels up to a radius in cells.
    void reserve(float radius);
    const Kernel& kernelFor(float radius) const { return kernels_[indexOf(radius)]; }

private:
    /// Radii go by squares, so that the steps stay within 3% of any that is wider than 8 cells.
    static constexpr float stepsPerRoot = 24;
    static std::size_t indexOf(float radius) {
        return std::size_t(int(2 * stepsPerRoot * std::sqrt(radius)) + 1) / 2;
    }

    Aperture aperture_;
    std::vector<Kernel> kernels_;
};

} // namespace lucida
