// Slices through a volume node, sampled from its full data.
#pragma once

#include "core/scene/scene.h"
#include "core/volume/derivatives.h"
#include "core/volume/reconstruction.h"
#include "core/volume/volume.h"

#include <span>

namespace lucida {

/// Fills a row of pixels, the first at `row.origin` in the scene and each next a `row.direction`
/// further, with linear, premultiplied colour. Windowing and colours are the node's.
class Slicer {
public:
    /// What falls within `lit` is tinted.
    Slicer(const PlacedNode& placed, double time, std::optional<Region> lit = {});

    void fill(const Ray& row, std::span<glm::vec4> pixels) const;

private:
    glm::vec4 colorAt(const Vec3& index) const;
    glm::vec4 tinted(const glm::vec4& color, const Vec3& index) const;

    const Node& node_;
    const Volume& volume_;
    const FieldStep& step_;
    Mat4 toIndex_;
    ValueKind kind_;
    Range window_;
    float opacity_;
    Reconstruction reconstruction_;
    Derivatives derivatives_;
    std::optional<Region> lit_;
    const TransferFunction& function_;
    std::vector<glm::vec3> ramp_; ///< Across the window.
};

/// How far along `normal` the next layer of voxels lies, in the first volume that is visible.
double sliceSpacing(const Scene& scene, const Vec3& normal);

/// `point`, moved along `normal` to the nearest such layer and then `count` further.
Vec3 steppedSlices(const Scene& scene, const Vec3& point, const Vec3& normal, double count);

} // namespace lucida
