// A smooth function through scattered samples that never leaves given bounds: the modified
// quadratic Shepard method (R. Franke and G. Nielson, 1980), with each sample's quadratic bent to
// stay within.
#pragma once

#include "core/base/progress.h"
#include "core/volume/volume.h"

namespace lucida {

struct ScatteredSample {
    Vec3 point;
    double value;
};

class Shepard {
public:
    static constexpr std::size_t maxSamples = 5'000'000;

    /// Samples at one point are averaged. Throws an Error if a value is out of bounds or all are at
    /// one point, or Cancelled.
    Shepard(std::vector<ScatteredSample> samples, Range bounds, const Progress& progress = {});

    /// `value + change`, bent so that it meets the bounds with no slope and does not pass them.
    static double bounded(double value, double change, Range bounds);

    /// NaN beyond the reach of every sample. It looks at them all, and is slow.
    double at(const Vec3& point) const;
    /// Over the samples' box, in about cubic voxels, with `side` samples along its longest side.
    std::shared_ptr<Volume> toVolume(int side, const std::string& field,
                                     const Progress& progress = {}) const;

private:
    struct Patch {
        /// Adds its weight times its value, and its weight.
        void addTo(Vec2& sums, const Vec3& point, Range bounds) const;

        ScatteredSample sample;
        double reach = 0;
        Vec3 slope{0};
        Mat3 bend{0};
    };

    Range bounds_;
    std::vector<Patch> patches_;
};

} // namespace lucida
