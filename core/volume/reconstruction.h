// The value of a volume between its samples. shaders/volume/filters has the same.
#pragma once

#include "core/volume/voxels.h"

namespace lucida {

/// In the order of the choices of `volume.filter`. The cubic ones are B-splines, which smooth the
/// samples a little and never overshoot them.
enum class Filter { Nearest, Linear, Cubic };

struct Reconstruction {
    /// The position is in indices. Past the edge of the grid, its outermost samples repeat.
    double at(const Voxels& voxels, const Vec3& position) const;
    /// By central differences over `step` either way.
    Vec3 gradientAt(const Voxels& voxels, const Vec3& position, double step = 1) const;
    /// How many voxels beyond its own cell a position may take its value from.
    int overreach() const;

    /// One that is close to it, and takes no longer than the trilinear.
    Reconstruction quick() const { return {filter == Filter::Nearest ? filter : Filter::Linear}; }

    bool operator==(const Reconstruction&) const = default;

    Filter filter = Filter::Linear;
    /// Only the voxels whose indices are all even or all odd are samples. The grid's sizes are
    /// even.
    bool bodyCentred = false;
};

} // namespace lucida
