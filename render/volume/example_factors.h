// The classifier for a volume's examples, with its factors on the GPU.
#pragma once

#include "core/volume/examples/classifier.h"
#include "render/frame/gpu.h"
#include "render/frame/request.h"

namespace lucida {

struct GpuClassifier {
    static constexpr std::size_t mostIdle = 4;
    static constexpr std::size_t mostVariants = 2;
    /// A larger volume is classified on a coarser grid.
    static constexpr std::size_t mostVoxels = std::size_t(1) << 25U;

    /// Null if it has no features. One that cannot be had is left out, with a notice.
    static std::shared_ptr<const GpuClassifier>
    get(Gpu& gpu, const Scene& scene, const PlacedNode& placed, std::vector<std::string>& notices);

    explicit GpuClassifier(std::shared_ptr<const Classifier> made);
    std::size_t bytes() const { return 5 * classifier->factors.count(); }

    /// Sets the uniforms of shaders/volume/opacity.glsl, for a grid of this size over the same box.
    void bind(gl::Program& program, const Int3& grid) const;

    std::shared_ptr<const Classifier> classifier;
    gl::Texture texture;
};

} // namespace lucida
