// How a volume's samples become colour and opacity in one frame, and which of them can be leapt
// over.
#pragma once

#include "render/volume/classification.h"
#include "render/volume/example_factors.h"
#include "render/volume/memory_plan.h"
#include "render/volume/ray_setup.h"
#include "render/volume/raycast_variant.h"

namespace lucida {

struct GpuRegionTable;
struct GpuRunningSums;

class VolumeLook {
public:
    /// Sets those parts of the variant that are about materials.
    VolumeLook(Gpu& gpu, const PlacedGrid& grid, const PlacedNode& placed, const DrawnVoxels& drawn,
               RaycastVariant& variant, std::vector<std::string>& notices);

    /// Whether layouts that shorten the steepest gradients would change what is seen.
    bool needsExactGradients() const;
    /// Null without leaping.
    std::shared_ptr<const DistanceMap> distances() const {
        return {distances_, distances_ ? &distances_->map : nullptr};
    }
    std::shared_ptr<const Classifier> classifier() const {
        return examples_ ? examples_->classifier : nullptr;
    }

    void bind(gl::Program& program, const GpuVoxels& uploaded) const;

private:
    void findEmptySpace(Gpu& gpu, const Reconstruction& reconstruction);

    const PlacedGrid& grid_;
    const DrawnVoxels& drawn_;
    double stepThickness_;
    std::shared_ptr<const GpuTransferTable> table_;
    std::shared_ptr<const GpuTransferTable> halvings_;
    std::shared_ptr<const GpuRunningSums> sums_;
    std::shared_ptr<const GpuTransferTable> gradientTable_;
    std::shared_ptr<const GpuRegionTable> regions_;
    std::shared_ptr<const GpuClassifier> examples_;
    std::shared_ptr<const GpuDistanceMap> distances_;
};

} // namespace lucida
